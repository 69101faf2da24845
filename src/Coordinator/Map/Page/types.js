// The parts of the API's JSON that the page reads, and the page's own state.

/**
 * @typedef {[number, number]} XY
 * @typedef {{west: number, south: number, east: number, north: number}} Extent In metres on the map.
 * @typedef {{extent: Extent, lattice: XY[][], hasLonLat: boolean, legend: {name: string, colour: string}[]}} MapDescription
 *
 * @typedef {"width" | "length" | "height" | "margin" | "maxStep" | "maxForwardTilt" | "maxLateralTilt"} Limit
 * @typedef {Record<Limit, number> & {name?: string, maxVegetation?: number, drivable?: number[]}} Vehicle
 * @typedef {{model: string, vehicle: Vehicle}} Settings
 * @typedef {{id: string, nodes: number, tiles: number, settings: Settings, warnings: string[]}} Graph
 * @typedef {{graph: Graph, files: string[]}} StoredGraph
 * @typedef {{upload: string, name: string}} Source
 *
 * @typedef {object} Job
 * @property {string} id
 * @property {string} state
 * @property {{name: string, stepsDone: number, stepsTotal: number}} [stage]
 * @property {string} [submitted]
 * @property {Graph} [graph]
 * @property {{message: string}} [error]
 *
 * @typedef {{west: number, south: number, side: number, built: boolean}} JobTile
 * @typedef {{address: string, roles: string[], status: string, reachable: boolean, threads: number}} Member
 *
 * @typedef {object} Route
 * @property {string} status
 * @property {string} [message]
 * @property {number} [lengthMetres]
 * @property {number} [climbMetres]
 * @property {number} [unseenMetres]
 * @property {number} [maxForwardTilt]
 * @property {number} [maxLateralTilt]
 * @property {number} [minClearanceMetres]
 * @property {{x: number, y: number}[]} [waypoints]
 * @property {{reason: string, at: number[]}} [blocked]
 * @property {Route} [partial]
 *
 * @typedef {{distanceMetres: number, x: number, y: number, heightMetres: number, forwardTilt: number, lateralTilt: number}}
 *   Sample
 * @typedef {{features: {geometry: {coordinates: XY[][][]}}[]}} Reach
 *
 * @typedef {object} Trip What the user asks for, in the survey's coordinates.
 * @property {XY} [from]
 * @property {XY} [to]
 * @property {XY[][]} zones
 * @property {number} [reach] Metres; absent while the reachable area is not shown.
 * @property {number} tiltCost
 * @property {number} obstacleCost
 */

export {};
