/** @import { Limit, Settings, Source, Vehicle } from "./types.js" */
import { element, find, input, part } from "./dom.js";
import { numbersIn } from "./link.js";
import { number } from "./words.js";

/**
 * @typedef {{files: (File | Source)[], crs?: string, settings: Settings}} Order
 * What to build. A source is a file already sent.
 */

/** @type {Vehicle} */
const standard = {
  name: "The default vehicle", width: 1, length: 1.4, height: 1.2, margin: 0.25, maxStep: 0.2, maxForwardTilt: 25,
  maxLateralTilt: 20,
};

const maxListed = 50;

/** The dialog in which files and a vehicle are chosen. */
export class OrderForm {
  #dialog = find("build-dialog", HTMLDialogElement);
  #presets = find("presets", HTMLSelectElement);
  #model = find("model", HTMLSelectElement);
  #limits = [...part("limits").querySelectorAll("input")].filter((field) => field.name);
  /** @type {(File | Source)[]} */
  #files = [];

  /** @param {(order: Order) => void} onOrder */
  constructor(onOrder) {
    this.#fill(standard);
    this.#loadPresets();
    part("limits").oninput = () => (this.#presets.value = "custom");
    part("close-build").onclick = () => this.#dialog.close();
    input("files").onchange = () => this.open([...(input("files").files ?? [])]);
    part("build-form").onsubmit = (event) => {
      event.preventDefault();
      if (this.#files.length === 0) return this.open([], "Choose at least one file.");
      this.#dialog.close();
      const settings = { model: this.#model.value, vehicle: this.#vehicle() };
      onOrder({ files: this.#files, crs: input("crs").value.trim() || undefined, settings });
    };
    onDrop((files) => this.open(files));
  }

  /** @param {(File | Source)[]} files */
  open(files, error = "") {
    this.#files = files;
    if (files.length === 0) input("files").value = "";
    part("build-error").textContent = error;
    part("chosen").replaceChildren(
      ...files.slice(0, maxListed).map((file) =>
        element("li", "", file.name, element("span", "note", file instanceof File ? ` ${number(file.size / 1e6, 1)} MB` : ""))),
      ...(files.length > maxListed ? [element("li", "note", `and ${files.length - maxListed} more`)] : []));
    if (!this.#dialog.open) this.#dialog.showModal();
  }

  /** Starts from an earlier order. @param {Order} order */
  reopen({ files, crs, settings }, error = "") {
    this.#fill(settings.vehicle);
    [this.#presets.value, this.#model.value, input("crs").value] = ["custom", settings.model, crs ?? ""];
    this.open(files, error);
  }

  async #loadPresets() {
    /** @type {Vehicle[]} */
    const vehicles = [standard, ...await (await fetch("map/vehicles.json")).json()];
    this.#presets.append(...vehicles.map((vehicle) => new Option(vehicle.name)), new Option("Your own", "custom"));
    this.#presets.onchange = () => {
      if (this.#presets.value !== "custom") this.#fill({ ...standard, ...vehicles[this.#presets.selectedIndex] });
    };
  }

  /** @param {Vehicle} vehicle */
  #fill(vehicle) {
    for (const field of this.#limits) field.valueAsNumber = vehicle[/** @type {Limit} */ (field.name)] ?? 0;
    input("drivable").value = vehicle.drivable?.join(", ") ?? "";
  }

  #vehicle() {
    const drivable = numbersIn(input("drivable").value);
    const limits = Object.fromEntries(this.#limits.map((field) => [field.name, field.valueAsNumber]));
    return /** @type {Vehicle} */ ({ ...limits, drivable: drivable.length > 0 ? drivable : undefined });
  }
}

/** @param {(files: File[]) => void} take */
function onDrop(take) {
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  };
}
