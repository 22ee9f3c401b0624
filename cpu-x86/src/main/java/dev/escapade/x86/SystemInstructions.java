package dev.escapade.x86;

import static dev.escapade.x86.Eflags.ZF;
import static dev.escapade.x86.GeneralRegister.EAX;
import static dev.escapade.x86.GeneralRegister.EDX;
import static dev.escapade.x86.SystemRegisters.PAGING;
import static dev.escapade.x86.SystemRegisters.PROTECTION_ENABLE;
import static dev.escapade.x86.SystemRegisters.TASK_SWITCHED;
import static dev.escapade.x86.X86Model.I386;
import static dev.escapade.x86.X86Model.I686;

import dev.escapade.ir.Bool;
import dev.escapade.ir.I32;
import dev.escapade.ir.Width;
import dev.escapade.x86.Row.Opcode;
import dev.escapade.x86.X86Trap.Cause;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Input and output, and what a program can learn about the processor and its segments. */
final class SystemInstructions {
    private static final int STATUS_WORD_BITS = 0xF;
    private static final int PRIVILEGE_MASK = 3;

    private SystemInstructions() {}

    static @Nullable Row row(Opcode opcode) {
        return switch (opcode.value()) {
            case 0x63 ->
                Row.of("arpl", "Ew,Gw", SystemInstructions::adjustPrivilege).since(I386);
            case 0xE4, 0xE5 -> Row.of("in", "A,Ib", SystemInstructions::input);
            case 0xE6, 0xE7 -> Row.of("out", "Ib,A", SystemInstructions::output);
            case 0xEC, 0xED -> Row.of("in", "A,D", SystemInstructions::input);
            case 0xEE, 0xEF -> Row.of("out", "D,A", SystemInstructions::output);
            case 0x0F00 ->
                switch (opcode.extension()) {
                    case 0 -> Row.of("sldt", "Er", SystemInstructions::storeNullSelector);
                    case 1 -> Row.of("str", "Er", SystemInstructions::storeNullSelector);
                    case 2 -> Row.of("lldt", "Ew", SystemInstructions::refuse);
                    case 3 -> Row.of("ltr", "Ew", SystemInstructions::refuse);
                    case 4 -> Row.of("verr", "Ew", i -> verify(i, i.read(0), Descriptor::isReadable));
                    case 5 -> Row.of("verw", "Ew", i -> verify(i, i.read(0), Descriptor::isWritable));
                    default -> null;
                };
            case 0x0F01 ->
                switch (opcode.extension()) {
                    case 0 -> Row.of("sgdt", "Mw", i -> storeTable(i, i.cpu.system.globalTable));
                    case 1 -> Row.of("sidt", "Mw", i -> storeTable(i, i.cpu.system.interruptTable));
                    case 2 -> Row.of("lgdt", "Mw", i -> loadTable(i, i.cpu.system.globalTable));
                    case 3 -> Row.of("lidt", "Mw", i -> loadTable(i, i.cpu.system.interruptTable));
                    case 4 -> Row.of("smsw", "Er", i -> i.result(control(i)));
                    case 6 -> Row.of("lmsw", "Ew", i -> setControl(i, control(i).merge(STATUS_WORD_BITS, i.read(0))));
                    default -> null;
                };
            case 0x0F02 -> Row.of("lar", "Gv,Ew", i -> inspect(i, Descriptor::accessRights));
            case 0x0F03 -> Row.of("lsl", "Gv,Ew", i -> inspect(i, Descriptor::lastOffset));
            case 0x0F06 -> Row.of("clts", "", i -> setControl(i, control(i).and(~TASK_SWITCHED)));
            case 0x0F08, 0x0F09 -> Row.of("invd", "", Operands::privileged).since(I686);
            case 0x0F20 -> moveControl(opcode, SystemInstructions::storeControl);
            case 0x0F22 -> moveControl(opcode, i -> setControl(i, i.read(0)));
            case 0x0F21, 0x0F23 -> Row.of("mov", "Rd", SystemInstructions::refuse);
            case 0x0F31 ->
                Row.of("rdtsc", "", SystemInstructions::readTimeStamp).since(I686);
            case 0x0FA2 ->
                Row.of("cpuid", "", i -> i.code.run(new Identification(i.cpu))).since(I686);
            default -> null;
        };
    }

    static void input(Operands i) {
        i.privileged();
        X86Cpu cpu = i.cpu;
        Width width = i.width();
        i.result(i.compute((port, unused) -> cpu.ports().read(port, width), i.source(), i.source()));
    }

    static void output(Operands i) {
        i.privileged();
        X86Cpu cpu = i.cpu;
        Width width = i.operand(1).width();
        i.compute(
                (port, value) -> {
                    cpu.ports().write(port, width, value);
                    return 0;
                },
                i.destination(),
                i.source());
    }

    private static @Nullable Row moveControl(Opcode opcode, Row.Behaviour withCr0) {
        return switch (opcode.extension()) {
            case 0 -> Row.of("mov", "Rd", withCr0);
            case 2, 3, 4 -> Row.of("mov", "Rd", SystemInstructions::refuse);
            default -> null;
        };
    }

    private static void readTimeStamp(Operands i) {
        X86Cpu cpu = i.cpu;
        i.code.run(() -> {
            cpu.set(EAX, (int) cpu.timeStamp());
            cpu.set(EDX, (int) (cpu.timeStamp() >>> Integer.SIZE));
        });
    }

    private static I32 control(Operands i) {
        return i.code.get(i.cpu.system.cr0).or(i.inProtectedMode() ? PROTECTION_ENABLE | PAGING : 0);
    }

    private static void storeControl(Operands i) {
        i.privileged();
        i.result(control(i));
    }

    /** Only a platform can enter protected mode. */
    private static void setControl(Operands i, I32 value) {
        i.privileged();
        i.trapIf(value.hasAny(PROTECTION_ENABLE | PAGING), Cause.INVALID_OPCODE);
        i.code.set(i.cpu.system.cr0, value);
    }

    /** An instruction for an operating system's use. */
    private static void refuse(Operands i) {
        i.privileged();
        i.trap(Cause.INVALID_OPCODE, 0);
    }

    private static void storeTable(Operands i, SystemRegisters.Table table) {
        i.result(i.code.get(table.limit()));
        i.place(0).store(Width.WORD, Short.BYTES, i.code.get(table.base()));
    }

    private static void loadTable(Operands i, SystemRegisters.Table table) {
        i.privileged();
        i.code.set(table.limit(), i.read(0));
        i.code.set(
                table.base(),
                i.place(0).load(Width.WORD, Short.BYTES).and(i.operandWidth() == Width.WORD ? -1 : 0xFF_FFFF));
    }

    private static void storeNullSelector(Operands i) {
        onlyInProtectedMode(i);
        i.result(i.code.constant(0));
    }

    private static void adjustPrivilege(Operands i) {
        onlyInProtectedMode(i);
        I32 selector = i.destination();
        Bool raised = selector.and(PRIVILEGE_MASK).lessThan(i.source().and(PRIVILEGE_MASK));
        i.flags.assign(ZF, raised);
        i.result(raised.select(selector.merge(PRIVILEGE_MASK, i.source()), selector));
    }

    private static void inspect(Operands i, ToIntFunction<Descriptor> property) {
        I32 selector = i.source();
        verify(i, selector, descriptor -> descriptor.has(Descriptor.USER));
        i.result(i.flags.test(Condition.EQUAL).select(lookUp(i, selector, property), i.destination()));
    }

    private static void verify(Operands i, I32 selector, Predicate<Descriptor> test) {
        onlyInProtectedMode(i);
        i.flags.assign(ZF, lookUp(i, selector, descriptor -> test.test(descriptor) ? ZF : 0));
    }

    private static I32 lookUp(Operands i, I32 selector, ToIntFunction<Descriptor> property) {
        Segments segments = i.cpu.segments;
        return i.compute((chosen, unused) -> property.applyAsInt(segments.descriptor(chosen)), selector, selector);
    }

    private static void onlyInProtectedMode(Operands i) {
        i.trapIf(i.code.constant(!i.inProtectedMode()), Cause.INVALID_OPCODE);
    }
}
