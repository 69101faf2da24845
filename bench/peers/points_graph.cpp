// The points model in one process with everything in memory, on nanoflann and OpenMP: the peer for build times.
//
//   g++ -O3 -march=native -fopenmp -o points_graph points_graph.cpp
//   points_graph SURVEY.las OUT.bin
//
// It takes uncompressed LAS in metres, with 10 neighbours, a safety distance of 5 m and tilt limits of 25 and 20 degrees.
// It spares itself duplicates, exact ties, components and checksums, so its count of edges differs a little from NavCluster's.
#include <nanoflann.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <numeric>
#include <vector>

constexpr int kNeighbours = 10;
constexpr double kSafety = 5, kForward = 25, kLateral = 20;

struct Survey {
    std::vector<std::array<float, 3>> positions;
    std::vector<std::uint8_t> classes;

    std::size_t kdtree_get_point_count() const { return positions.size(); }
    float kdtree_get_pt(std::size_t point, std::size_t axis) const { return positions[point][axis]; }
    template <class Bounds> bool kdtree_get_bbox(Bounds&) const { return false; }
};

struct Row {
    std::array<std::uint32_t, kNeighbours> targets;
    std::uint8_t count = 0;

    bool has(std::uint32_t node) const { return std::find(targets.begin(), targets.begin() + count, node) != targets.begin() + count; }
};

using Index = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Survey>, Survey, 3>;

template <class T> static T at(const unsigned char* bytes, std::size_t offset) {
    T value;
    std::memcpy(&value, bytes + offset, sizeof value);
    return value;
}

// Positions count from the first point, so that a float holds them.
static bool load(std::FILE* file, Survey& survey) {
    unsigned char header[255] = {};
    if (std::fread(header, 1, sizeof header, file) < 227 || std::memcmp(header, "LASF", 4) != 0 || header[104] > 10) return false;
    const std::size_t stride = at<std::uint16_t>(header, 105);
    std::size_t left = header[25] < 4 ? at<std::uint32_t>(header, 107) : at<std::uint64_t>(header, 247);
    const bool extended = header[104] >= 6;
    survey.positions.reserve(left);
    std::fseek(file, at<std::uint32_t>(header, 96), SEEK_SET);

    std::vector<unsigned char> records(stride << 15);
    std::array<std::int64_t, 3> first{};
    while (const std::size_t got = std::fread(records.data(), stride, std::min<std::size_t>(left, 1 << 15), file)) {
        for (std::size_t i = 0; i < got; i++) {
            const unsigned char* record = &records[i * stride];
            std::array<float, 3> position;
            for (int axis = 0; axis < 3; axis++) {
                const std::int64_t raw = at<std::int32_t>(record, 4 * axis);
                if (survey.positions.empty()) first[axis] = raw;
                position[axis] = (raw - first[axis]) * at<double>(header, 131 + 8 * axis);
            }
            survey.positions.push_back(position);
            survey.classes.push_back(extended ? record[16] : record[15] & 31);
        }
        left -= got;
    }
    return left == 0;
}

static double squaredSine(double degrees) { return std::pow(std::sin(degrees * M_PI / 180), 2); }

static Row edgesFrom(std::uint32_t node, const Survey& survey, const Index& index) {
    static const double forward = squaredSine(kForward), lateral = squaredSine(kLateral);
    std::uint32_t nearest[kNeighbours + 1];
    float squares[kNeighbours + 1];
    const int n = index.knnSearch(survey.positions[node].data(), kNeighbours + 1, nearest, squares);

    double offsets[kNeighbours + 1][3], x = 0, y = 0, z = 0, xx = 0, xy = 0, yy = 0, xz = 0, yz = 0;
    for (int i = 0; i < n; i++) {
        double* d = offsets[i];
        for (int axis = 0; axis < 3; axis++) d[axis] = survey.positions[nearest[i]][axis] - survey.positions[node][axis];
        x += d[0], y += d[1], z += d[2];
        xx += d[0] * d[0], xy += d[0] * d[1], yy += d[1] * d[1], xz += d[0] * d[2], yz += d[1] * d[2];
    }
    xx -= x * x / n, xy -= x * y / n, yy -= y * y / n, xz -= x * z / n, yz -= y * z / n;
    double nx = xy * yz - yy * xz, ny = xy * xz - xx * yz, nz = xx * yy - xy * xy;
    Row row;
    if (nz <= 1e-9 * (xx + yy) * (xx + yy)) return row;
    const double length = std::sqrt(nx * nx + ny * ny + nz * nz);
    nx /= length, ny /= length, nz /= length;

    for (int i = 1; i < n; i++) {
        const double* d = offsets[i];
        const double height = d[0] * nx + d[1] * ny + d[2] * nz, run = squares[i] - height * height;
        const double rise = d[2] - height * nz, lean = nx * d[1] - ny * d[0];
        if (run > 0 && squares[i] < kSafety * kSafety && survey.classes[nearest[i]] == survey.classes[node] &&
            rise * rise <= forward * run && lean * lean <= lateral * run)
            row.targets[row.count++] = nearest[i];
    }
    return row;
}

int main(int count, char** arguments) {
    Survey survey;
    std::FILE* input = count == 3 ? std::fopen(arguments[1], "rb") : nullptr;
    if (!input || !load(input, survey)) {
        std::fputs("Usage: points_graph SURVEY.las OUT.bin, with one whole, uncompressed LAS file\n", stderr);
        return 2;
    }
    const std::int64_t nodes = survey.positions.size();
    const Index index(3, survey, {16});
    std::vector<Row> rows(nodes);
#pragma omp parallel for schedule(dynamic, 2048)
    for (std::int64_t node = 0; node < nodes; node++) rows[node] = edgesFrom(node, survey, index);

    // Each node gets its own edges first, and then those that only the other end found.
    std::vector<std::uint32_t> ends(nodes);
    std::vector<std::uint16_t> lonely(nodes);
#pragma omp parallel for
    for (std::int64_t node = 0; node < nodes; node++) {
        for (int i = 0; i < rows[node].count; i++) lonely[node] |= !rows[rows[node].targets[i]].has(node) << i;
    }
    for (std::int64_t node = 0; node < nodes; node++) {
        ends[node] += rows[node].count;
        for (unsigned bits = lonely[node]; bits; bits &= bits - 1) ends[rows[node].targets[__builtin_ctz(bits)]]++;
    }
    std::vector<std::uint32_t> targets(std::accumulate(ends.begin(), ends.end(), std::size_t{0}));
    std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), 0u);
    for (std::int64_t node = 0; node < nodes; node++) {
        for (int i = 0; i < rows[node].count; i++) {
            targets[ends[node]++] = rows[node].targets[i];
            if (lonely[node] >> i & 1) targets[ends[rows[node].targets[i]]++] = node;
        }
    }

    std::FILE* output = std::fopen(arguments[2], "wb");
    if (!output) return 2;
    std::fwrite(survey.positions.data(), sizeof survey.positions[0], nodes, output);
    std::fwrite(ends.data(), sizeof ends[0], nodes, output);
    std::fwrite(targets.data(), sizeof targets[0], targets.size(), output);
    std::printf("{\"nodes\": %zu, \"edges\": %zu}\n", survey.positions.size(), targets.size() / 2);
    return std::fclose(output) != 0;
}
