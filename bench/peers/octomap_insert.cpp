// Inserts a text scan taken at 0,0,0 into OctoMap, with the defaults of `navcluster occupancy`.
//
//   g++ -O3 -o octomap_insert octomap_insert.cpp -loctomap -loctomath
//   octomap_insert SCAN.xyz VOXEL_SIZE MAX_RANGE REPEATS [OTHER.bt]
//
// Prints a line of JSON: the time of insertion alone and, given OTHER.bt, how many voxels that map agrees on.
#include <octomap/octomap.h>

#include <chrono>
#include <cstdio>
#include <fstream>

using octomap::OcTree;

struct Tally {
    long known = 0, shared = 0, equal = 0, occupied = 0, bothOccupied = 0;
};

// Looks up every voxel that one tree knows in the other.
static Tally compare(OcTree& tree, const OcTree& other) {
    Tally tally;
    tree.expand();
    for (auto leaf = tree.begin_leafs(); leaf != tree.end_leafs(); ++leaf) {
        const auto* twin = other.search(leaf.getKey());
        const bool occupied = tree.isNodeOccupied(*leaf), equal = twin && other.isNodeOccupied(twin) == occupied;
        tally.known++;
        tally.shared += twin != nullptr;
        tally.equal += equal;
        tally.occupied += occupied;
        tally.bothOccupied += occupied && equal;
    }
    return tally;
}

int main(int count, char** arguments) {
    if (count < 5) {
        std::fputs("Usage: octomap_insert SCAN.xyz VOXEL_SIZE MAX_RANGE REPEATS [OTHER.bt]\n", stderr);
        return 2;
    }
    octomap::Pointcloud scan;
    std::ifstream text(arguments[1]);
    for (float x, y, z; text >> x >> y >> z;) scan.push_back(x, y, z);

    OcTree tree(std::stod(arguments[2]));
    tree.setProbHit(0.7);
    tree.setProbMiss(0.4);
    tree.setClampingThresMin(0.12);
    tree.setClampingThresMax(0.97);

    const int repeats = std::stoi(arguments[4]);
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < repeats; i++) tree.insertPointCloud(scan, {0, 0, 0}, std::stod(arguments[3]));
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("{\"points\": %zu, \"seconds\": %.4f", scan.size() * repeats, taken.count());

    if (count > 5) {
        OcTree other(tree.getResolution());
        if (!other.readBinary(arguments[5])) return 1;
        const Tally mine = compare(tree, other), theirs = compare(other, tree);
        std::printf(", \"knownToEither\": %ld, \"equal\": %ld, \"occupiedInEither\": %ld, \"occupiedInBoth\": %ld",
                    mine.known + theirs.known - mine.shared, mine.equal,
                    mine.occupied + theirs.occupied - mine.bothOccupied, mine.bothOccupied);
    }
    std::puts("}");
}
