package dev.refrain.internal.codec.match;

import dev.refrain.internal.base.coding.CountModel;

/** What the steps so far leave behind, from which the next is predicted. */
final class StepHistory {
    /** Ways 0 to 2 repeat a recent distance, and this one states it. */
    static final int NEW = 3;

    int first = 1;
    int second = 2;
    int third = 3;
    /** The latest step's way, and the classes of its number of literals and of its match's length. */
    int way = NEW;

    int runClass;
    int lengthClass;

    int distance(int age) {
        return age == 0 ? first : age == 1 ? second : third;
    }

    int wayTo(int distance) {
        return distance == first ? 0 : distance == second ? 1 : distance == third ? 2 : NEW;
    }

    void addStep(int run, int distance, int length) {
        way = wayTo(distance);
        third = way >= 2 ? second : third;
        second = way >= 1 ? first : second;
        first = distance;
        runClass = CountModel.head(run);
        lengthClass = CountModel.head(length - MatchModel.LEAST_LENGTH);
    }
}
