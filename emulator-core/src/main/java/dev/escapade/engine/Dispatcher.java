package dev.escapade.engine;

import dev.escapade.graph.Flow;
import dev.escapade.graph.Instruction;
import dev.escapade.graph.Key;
import dev.escapade.graph.Slots;
import dev.escapade.ir.Trap;
import dev.escapade.jit.CompiledCode;
import dev.escapade.jit.Exit;
import dev.escapade.jit.Linkage;
import dev.escapade.jit.Profile;
import dev.escapade.jit.Region;
import dev.escapade.jit.RegionCompiler;
import dev.escapade.memory.Memory;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes control between the interpreter and compiled regions.
 *
 * <p>A guest call becomes a JVM call: the callee runs in a nested <i>frame</i> that ends at its return. Frames hold no
 * guest state, so they can be dropped at any time, which is what lowering the horizon does.
 */
final class Dispatcher extends Linkage {
    private static final int MAX_DEPTH = 128;

    private final Slots slots;
    private final long[] values;
    private final Memory memory;
    private final Decoder decoder;
    private final EngineOptions options;
    private final StepCache steps = new StepCache();
    private final Interpreter interpreter;
    private final RegionCache regions;
    private TrapHandler handler = trap -> {};
    private int depth;

    /**
     * Whether a region should start at the next instruction: it follows compiled code, a trap or a slow instruction.
     */
    private boolean resuming;

    /** Whether the next instruction is reached by a call or a backward jump, which is the best place for one. */
    private boolean atLandmark;

    Dispatcher(Core core, Decoder decoder, EngineOptions options, Consumer<String> warnings) {
        this.slots = core.slots();
        this.values = slots.values();
        this.memory = core.memory();
        this.decoder = decoder;
        this.options = options;
        this.interpreter = new Interpreter(core, options);
        this.regions = new RegionCache(options, steps, new CompileQueue(this::compile, options.background()), warnings);
        memory.table().listen(this::codeChanged);
    }

    Statistics statistics() {
        long instructions = values[Slots.INSTRUCTIONS];
        return new Statistics(
                instructions,
                instructions - interpreter.instructions(),
                values[Slots.OPERATIONS],
                interpreter.slowOperations(),
                regions.compiled(),
                regions.codeBytes());
    }

    /** Lets code run freely until it is within one region's length of an instruction count. */
    void aimAt(long limit, TrapHandler trapHandler) {
        handler = trapHandler;
        horizon = limit - Region.MAX_INSTRUCTIONS;
    }

    /** Runs at least one instruction, and leaves the next one's key in the state. */
    void advance() {
        depth = 0;
        resuming = true;
        atLandmark = false;
        long key = slots.key();
        key = isPastHorizon() ? interpret(key) : runFrame(key);
        if (key != STOPPED) {
            slots.setKey(key & ~RETURNED);
        }
    }

    /** Ends every frame at its next opportunity. Any thread may call it. */
    void unwind() {
        horizon = Long.MIN_VALUE;
    }

    void close() {
        regions.close();
    }

    @Override
    public long call(long key, long instructions) {
        values[Slots.INSTRUCTIONS] = instructions;
        CompiledCode code = codeAt(key);
        if (code == null || instructions >= horizon || depth >= MAX_DEPTH) {
            atLandmark = true;
            return nest(key);
        }
        // The usual case, kept short enough for HotSpot to inline: one region is the whole callee.
        depth++;
        long next = code.run();
        return endFrame(next < STOPPED ? next & ~RETURNED : runFrame(next));
    }

    @Override
    public long leave(Region region, Exit exit, long key, long instructions) {
        values[Slots.INSTRUCTIONS] = instructions;
        if (key == STOPPED) {
            return STOPPED;
        }
        if (exit.noteTaken(key)) {
            regions.missed(region, instructions);
        }
        long next = exit.isRollback() ? interpret(key) : key;
        if (!exit.inlined() || next == STOPPED) {
            return next;
        }
        // The region was in a callee that it had inlined, so the next return is not its own.
        return next < 0 ? next & ~RETURNED : nest(next);
    }

    private long nest(long key) {
        if (++depth > MAX_DEPTH) {
            unwind();
        }
        return endFrame(runFrame(key));
    }

    private long endFrame(long next) {
        depth--;
        return next != STOPPED && isPastHorizon() ? park(next) : next;
    }

    /** Runs until a return, and gives the key that it returned to. */
    private long runFrame(long start) {
        long key = start;
        while (key >= 0) {
            if (isPastHorizon()) {
                return park(key);
            }
            CompiledCode code = codeAt(key);
            if (code != null) {
                key = code.run();
            } else {
                key = interpret(key);
            }
        }
        return key == STOPPED ? STOPPED : key & ~RETURNED;
    }

    /** Interprets one instruction, and a call's whole callee. */
    private long interpret(long key) {
        Step step;
        long next;
        try {
            step = stepAt(key);
            if (atLandmark) {
                step.profile.noteLandmark();
            }
            if ((atLandmark || resuming) && step.region == null) {
                regions.entered(step);
            }
            next = interpreter.execute(step);
        } catch (Trap trap) {
            handler.handle(trap);
            resuming = true;
            atLandmark = false;
            return slots.key();
        }
        Flow flow = step.routine.flow;
        if (flow == Flow.RETURN) {
            return next | RETURNED;
        }
        step.profile.noteSuccessor(next);
        atLandmark = flow == Flow.CALL || Key.address(next) - Key.address(key) <= 0;
        resuming = interpreter.tookSlowPath();
        if (flow == Flow.CALL) {
            next = nest(next);
            resuming = false;
            atLandmark = false;
            if (next != STOPPED) {
                step.profile.noteReturn(next);
            }
        }
        return next;
    }

    /** The compiled code that starts at a key. The caller runs it, so whatever comes next follows compiled code. */
    private @Nullable CompiledCode codeAt(long key) {
        Step step = steps.get(key);
        if (step == null || step.code == null) {
            return null;
        }
        resuming = true;
        atLandmark = false;
        return step.code;
    }

    private Step stepAt(long key) {
        Step known = steps.get(key);
        return known != null ? known : decode(key);
    }

    private Step decode(long key) {
        if (steps.size() >= options.maxSteps()) {
            regions.clear();
            steps.clear();
            unwind();
        }
        slots.setKey(key);
        Instruction instruction;
        try {
            instruction = decoder.decode(Key.address(key));
        } catch (Trap trap) {
            // A failed fetch counts, so that a guest that can only fault still reaches its instruction limit.
            interpreter.begin(key);
            throw trap;
        }
        memory.table().markCode(Key.address(key), instruction.length());
        return steps.add(key, instruction, interpreter.translate(key, instruction));
    }

    private void codeChanged(int address, int length) {
        for (Step step : steps.remove(address, length)) {
            if (!step.regions.isEmpty()) {
                regions.invalidate(step);
            }
        }
        // A frame may belong to a region that has since been replaced, so no list says whether one is affected.
        unwind();
    }

    private Optional<Region> compile(Profile entry) {
        return new RegionCompiler(slots, memory, this, options.countOperations()).compile(entry, this::profileAt);
    }

    private Optional<Profile> profileAt(long key) {
        Step step = steps.find(key);
        return step == null ? Optional.empty() : Optional.of(step.profile);
    }

    private boolean isPastHorizon() {
        return values[Slots.INSTRUCTIONS] >= horizon;
    }

    private long park(long key) {
        slots.setKey(key);
        return STOPPED;
    }
}
