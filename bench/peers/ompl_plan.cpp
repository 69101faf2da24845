// Plans with OMPL for a point among discs. SamplingBench writes the map, with the vehicle's clearance added to each disc.
//
//   g++ -O3 -std=c++17 -I/usr/include/ompl-1.5 -I/usr/include/eigen3 -o ompl_plan ompl_plan.cpp -lompl -pthread
//   ompl_plan MAP prm|rrt|rrt-star|informed-rrt-star SECONDS SEED
//
// MAP holds, in metres: the side of the square, the longest edge, the start, the goal, and then x, y and radius of each disc.
// Prints the length after simplifying and the seconds that solving and simplifying took, or nothing if no route was found.
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/geometric/SimpleSetup.h>
#include <ompl/geometric/planners/prm/PRM.h>
#include <ompl/geometric/planners/rrt/InformedRRTstar.h>
#include <ompl/geometric/planners/rrt/RRT.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>

namespace ob = ompl::base;
namespace og = ompl::geometric;

struct Disc {
    double x, y, radius;
};

static const double* place(const ob::State* state) { return state->as<ob::RealVectorStateSpace::StateType>()->values; }

// Tests a segment exactly. Each cell lists the discs that come within half a step of it, so a walk in steps misses none.
class Discs : public ob::MotionValidator {
public:
    Discs(const ob::SpaceInformationPtr& space, double side, std::istream& map)
        : MotionValidator(space), across(int(side / step) + 1), cells(across * across) {
        for (Disc disc; map >> disc.x >> disc.y >> disc.radius;) {
            const double reach = disc.radius + step / 2;
            for (int row = cell(disc.y - reach); row <= cell(disc.y + reach); row++)
                for (int column = cell(disc.x - reach); column <= cell(disc.x + reach); column++)
                    cells[row * across + column].push_back(disc);
        }
    }

    bool checkMotion(const ob::State* from, const ob::State* to) const override {
        const double x = place(from)[0], y = place(from)[1], dx = place(to)[0] - x, dy = place(to)[1] - y;
        const double square = std::max(dx * dx + dy * dy, 1e-18);
        const int steps = int(std::sqrt(square) / step) + 1;
        for (int i = 0; i <= steps; i++) {
            for (const Disc& disc : cells[cell(y + dy * i / steps) * across + cell(x + dx * i / steps)]) {
                const double share = std::clamp(((disc.x - x) * dx + (disc.y - y) * dy) / square, 0.0, 1.0);
                const double east = x + share * dx - disc.x, north = y + share * dy - disc.y;
                if (east * east + north * north <= disc.radius * disc.radius) return false;
            }
        }
        return true;
    }

    // None of the planners here asks how far a refused motion got.
    bool checkMotion(const ob::State* from, const ob::State* to, std::pair<ob::State*, double>& last) const override {
        if (checkMotion(from, to)) return true;
        if (last.first) si_->copyState(last.first, from);
        last.second = 0;
        return false;
    }

private:
    static constexpr double step = 0.5;
    int across;
    std::vector<std::vector<Disc>> cells;

    int cell(double at) const { return std::clamp(int(at / step), 0, across - 1); }
};

template <class Tree> static ob::PlannerPtr tree(const ob::SpaceInformationPtr& space, double range) {
    auto planner = std::make_shared<Tree>(space);
    planner->setRange(range);
    return planner;
}

int main(int count, char** arguments) {
    std::ifstream map(count == 5 ? arguments[1] : "");
    double side, range, ends[4];
    if (!(map >> side >> range >> ends[0] >> ends[1] >> ends[2] >> ends[3])) {
        std::fputs("Usage: ompl_plan MAP prm|rrt|rrt-star|informed-rrt-star SECONDS SEED\n", stderr);
        return 2;
    }
    ompl::msg::setLogLevel(ompl::msg::LOG_ERROR);
    ompl::RNG::setSeed(std::stoi(arguments[4]));

    auto plane = std::make_shared<ob::RealVectorStateSpace>(2);
    plane->setBounds(0, side);
    og::SimpleSetup setup(plane);
    const auto& space = setup.getSpaceInformation();
    auto discs = std::make_shared<Discs>(space, side, map);
    space->setMotionValidator(discs);
    setup.setStateValidityChecker([&](const ob::State* state) { return discs->checkMotion(state, state); });
    setup.setOptimizationObjective(std::make_shared<ob::PathLengthOptimizationObjective>(space));

    ob::ScopedState<> start(plane), goal(plane);
    start = std::vector<double>{ends[0], ends[1]};
    goal = std::vector<double>{ends[2], ends[3]};
    setup.setStartAndGoalStates(start, goal);

    const std::string name = arguments[2];
    if (name == "prm") setup.setPlanner(std::make_shared<og::PRM>(space));
    else if (name == "rrt") setup.setPlanner(tree<og::RRT>(space, range));
    else if (name == "rrt-star") setup.setPlanner(tree<og::RRTstar>(space, range));
    else if (name == "informed-rrt-star") setup.setPlanner(tree<og::InformedRRTstar>(space, range));
    else return std::fprintf(stderr, "There is no planner %s.\n", name.c_str()), 2;

    if (setup.solve(std::stod(arguments[3])) != ob::PlannerStatus::EXACT_SOLUTION) return 0;
    setup.simplifySolution();
    std::printf("%.3f %.4f\n", setup.getSolutionPath().length(),
                setup.getLastPlanComputationTime() + setup.getLastSimplificationTime());
}
