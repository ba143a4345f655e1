package dev.refrain.internal.base.table;

import dev.refrain.LimitExceededException;
import dev.refrain.LimitExceededException.Limit;
import dev.refrain.internal.Budget;

/** Adds up what the growing structures of one job hold, and refuses the allocation that would pass the budget. */
public final class MemoryLedger {
    private final Budget budget;
    private final String job;
    private long held;

    /** {@code job} is the subject of the refusal: "JOB needs more than ...". */
    public MemoryLedger(Budget budget, String job) {
        this.budget = budget;
        this.job = job;
    }

    /** Call it before allocating. */
    public void reserve(long bytes) throws LimitExceededException {
        held += bytes;
        if (held > budget.usableMemory()) {
            throw overBudget();
        }
    }

    public LimitExceededException overBudget() {
        return new LimitExceededException(
                job + " needs more than the " + (budget.usableMemory() >> 20) + " MiB of memory allowed",
                budget.usableMemory() < budget.memory() ? Limit.HEAP : Limit.MEMORY,
                held > budget.usableMemory() ? held : -1,
                budget.usableMemory());
    }

    public void release(long bytes) {
        held -= bytes;
    }

    /** Refuses a count that no budget would help with, because arrays cannot hold it. */
    public void requireCount(long count, long limit, String items) throws LimitExceededException {
        if (count > limit) {
            throw new LimitExceededException(
                    job + " needs more than " + limit + " " + items + ", the most there can be; choose another scheme");
        }
    }
}
