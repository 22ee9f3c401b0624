package dev.escapade.engine;

import dev.escapade.graph.Instruction;
import dev.escapade.graph.Slots;
import dev.escapade.memory.Memory;

/** Runs single instructions, and records in their profiles what they did. */
final class Interpreter {
    private final Slots slots;
    private final long[] values;
    private final Memory memory;
    private final EngineOptions options;
    private long instructions;
    private long slowOperations;
    private boolean tookSlowPath;

    Interpreter(Core core, EngineOptions options) {
        this.slots = core.slots();
        this.values = slots.values();
        this.memory = core.memory();
        this.options = options;
    }

    long instructions() {
        return instructions;
    }

    long slowOperations() {
        return slowOperations;
    }

    /** Whether the last instruction ran in a way that compiled code cannot. */
    boolean tookSlowPath() {
        return tookSlowPath;
    }

    Routine translate(long key, Instruction instruction) {
        return RoutineBuilder.build(key, instruction, options.fastPaths(), options.countOperations());
    }

    /** Counts the instruction at this key as begun, and makes it the current one. */
    void begin(long key) {
        slots.setKey(key);
        values[Slots.INSTRUCTIONS]++;
        instructions++;
    }

    /**
     * Returns the key of the next instruction.
     *
     * @throws dev.escapade.ir.Trap if the instruction traps
     */
    long execute(Step step) {
        begin(step.key);
        step.profile.noteExecution();
        tookSlowPath = step.routine.runsJava;
        if (!tookSlowPath) {
            long next = step.routine.run(values, memory, step.profile);
            if (next != Routine.MISSED) {
                return next;
            }
        }
        return executeSlowly(step);
    }

    private long executeSlowly(Step step) {
        long operations = values[Slots.OPERATIONS];
        try {
            long next = tookSlowPath ? step.routine.run(values, memory, step.profile) : Routine.MISSED;
            return next != Routine.MISSED ? next : fallbackOf(step).run(values, memory, step.profile);
        } finally {
            tookSlowPath = true;
            if (step.routine.isOperation && options.countOperations()) {
                // An operation that traps has not counted itself.
                values[Slots.OPERATIONS] = operations + 1;
                slowOperations++;
            }
        }
    }

    private Routine fallbackOf(Step step) {
        step.profile.noteFallback();
        if (step.fallback == null) {
            step.fallback =
                    RoutineBuilder.build(step.key, step.profile.instruction(), false, options.countOperations());
        }
        return step.fallback;
    }
}
