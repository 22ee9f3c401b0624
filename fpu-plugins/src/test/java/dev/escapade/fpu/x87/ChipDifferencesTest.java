package dev.escapade.fpu.x87;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.escapade.fpu.x87.isa.Chip;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** What sets the 8087, 287 and 387 apart, in the order of the i387's data sheet. {@link Script} has the notation. */
class ChipDifferencesTest {
    private static final String INFINITY = "7FFF.8; ";
    private static final String DENORMAL = "0000.2; ";
    private static final String ONE_OVER_ZERO = "fld1; fldz; fdivp st(1),st; ";

    /** Section 2.7.1. */
    @Nested
    class General {
        @Test
        void earlyInfinityIsProjectiveUntilBit12IsSet() {
            differ(INFINITY + "fld st(0); fchs; fcompp; c3210?", "1000", "0001");
            differ("fctrl=137F;" + INFINITY + "fld st(0); fchs; fcompp; c3210?", "0001", "0001");
            differ(INFINITY + "ftst; c3210?; flags?", "1101 [I]", "0000 []");
            differ(INFINITY + "fadd st,st(0); st0?; flags?", "FFFF.C [I]", "7FFF.8 []");
            differ(INFINITY + "fsqrt; st0?; flags?", "FFFF.C [I]", "7FFF.8 []");
        }

        @Test
        void earlyOperandsAreRestrictedInRange() {
            differ("400E.8; 0001.8; fscale; st0?", "FFFF.C", "7FFF.8");
            differ("fld1; fldz; fpatan; st0?", "FFFF.C", "3FFF.C90FDAA22168C235");
            differ("BFFF.8; f2xm1; st0?", "FFFF.C", "BFFE.8");
            differ("4000.C90FDAA22168C235; fptan; st1?", "FFFF.C", "3FBF.8");
        }

        @Test
        void theRatioThatFptanLeavesIsTheTangent() {
            differ("3FFE.C90FDAA22168C235; fptan; fdivp st(1),st; st0?", "3FFF.8", "3FFF.8");
        }

        @Test
        void earlyConstantsIgnoreRoundingControl() {
            differ("fctrl=0F7F; fldpi; st0?", "4000.C90FDAA22168C235", "4000.C90FDAA22168C234");
            differ("fctrl=0B7F; fldl2t; st0?", "4000.D49A784BCD1B8AFE", "4000.D49A784BCD1B8AFF");
        }

        @Test
        void earlyTagsStayAsLoadedUntilTheRegisterIsWritten() {
            differ("fld1; memory=7FFF3800037F; fldenv m14/28byte; ftag?; fchs; ftag?", "7FFF 3FFF", "3FFF 3FFF");
            differ("fld1; fnsave m94/108byte; frstor m94/108byte; ftag?", "3FFF", "3FFF");
        }

        @Test
        void earlyConditionCodesSurviveFinitAndAnIncompleteFprem() {
            differ("fstat=4700; fninit; c3210?", "1111", "0000");
            differ("3FFF.C; 4100.8; fstat=7300; fprem; c3210?", "1111", "0100");
        }

        @Test
        void onlyEarlyChipsSupportTheIrregularFormats() {
            differ("4001.2; fadd st,st(0); st0?; flags?; ftag?", "4001.4 [] 3FFF", "FFFF.C [I] BFFF");
            differ("4001.0; ftst; c3210?; flags?", "1000 []", "1101 [I]");
            differ("7FFF.2; fxam; c3210?; fadd st,st(0); st0?", "0001 7FFF.2", "0000 FFFF.C");
            differ("7FFF.0; fxam; c3210?; fmul st,st(0); st0?", "0101 7FFF.8", "0000 FFFF.C");
        }
    }

    /** Section 2.7.2. */
    @Nested
    class Exceptions {
        @Test
        void earlyChoppingOverflowsToInfinity() {
            differ("fctrl=0F7F; 7FFE.8; fadd st,st(0); st0?; flags?", "7FFF.8 [OP]", "7FFE.FFFFFFFFFFFFFFFF [OP]");
            differ("fctrl=0F7F; 407F.8; fst m32real; single?", "7F800000", "7F7FFFFF");
            differ("fctrl=077F; 407F.8; fst m32real; single?; flags?", "7F7FFFFF [P]", "7F7FFFFF [OP]");
        }

        @Test
        void earlyUnderflowNeedsNoLossOfAccuracy() {
            differ("3FFE.8; 0001.8; fmul st,st(1); st0?; flags?", "0000.4 [U]", "0000.4 []");
            differ("3F80.8; fst m32real; single?; flags?", "00400000 [U]", "00400000 []");
            differ("3C00.8; fst m64real; flags?", "[U]", "[]");
        }

        @Test
        void earlyDenormalsAreInvalidWhereTheyWouldNeedNormalizing() {
            differ(DENORMAL + "fnclex; fsqrt; st0?; flags?", "FFFF.C [ID]", "1FFF.8 [D]");
            differ(DENORMAL + "fnclex; fdiv st,st(0); st0?; flags?", "FFFF.C [ID]", "3FFF.8 [D]");
            differ(DENORMAL + "0001.9; fnclex; fprem; st0?; flags?", "FFFF.C [ID]", "0000.1 [D]");
            differ(DENORMAL + "fnclex; fist m32int; single?; flags?", "80000000 [I]", "00000000 [P]");
            differ(DENORMAL + "fnclex; fbstp m80bcd; packed?", "FFFFC000000000000000", "00000000000000000000");
        }

        @Test
        void onlyThe387UnderflowsInTheRemainderOfDenormals() {
            differ(DENORMAL + "0001.9; fnclex; fctrl=03EF; fprem; flags?", "[ID]", "[DU]");
        }

        @Test
        void earlyTranscendentalsAndFxtractReportNoDenormal() {
            differ(DENORMAL + "fnclex; f2xm1; flags?", "[]", "[DUP]");
            differ(DENORMAL + "fnclex; fxtract; st0?; flags?", "3FFF.2 []", "3FFF.8 [D]");
        }

        @Test
        void anEarlyUnmaskedDenormalTakesPrecedence() {
            differ("fldz;" + DENORMAL + "fnclex; fctrl=03FD; fdiv st,st(1); flags?; st0?", "[D] 0000.2", "[Z] 7FFF.8");
        }

        @Test
        void earlyDenormalsGiveUnnormalResults() {
            differ(DENORMAL + "4009.8; fmulp st(1),st; st0?", "000B.2", "0009.8");
            differ("fld1; memory=00200000; fmul m32real; st0?; flags?", "3F81.2 [D]", "3F7F.8 [D]");
        }

        @Test
        void earlyFxtractOfZeroGivesTwoZeros() {
            differ("8000.0; fxtract; st0?; st1?; flags?", "8000.0 8000.0 []", "8000.0 FFFF.8 [Z]");
        }

        @Test
        void onlyThe387FlagsStackFaults() {
            differ("fchs; flags?", "[I]", "[IS]");
        }

        @Test
        void earlyLoadsOfExtendedDenormalsSignal() {
            differ(DENORMAL + "flags?", "[D]", "[]");
        }

        @Test
        void earlyLoadsNeitherNormalizeNorQuieten() {
            differ("memory=00200000; fld m32real; st0?; flags?", "3F81.2 [D]", "3F7F.8 [D]");
            differ("memory=0004000000000000; fld m64real; st0?; flags?", "3C01.2 [D]", "3BFF.8 [D]");
            differ("memory=7FA00000; fld m32real; st0?; flags?", "7FFF.A []", "7FFF.E [I]");
        }

        @Test
        void everyEarlyNaNSignals() {
            differ("7FFF.C; fadd st,st(0); st0?; flags?", "7FFF.C [I]", "7FFF.C []");
            differ("7FFF.A; fadd st,st(0); st0?; flags?", "7FFF.A [I]", "7FFF.E [I]");
        }

        @Test
        void earlyFptanKeepsItsOperandWhenTheStackOverflows() {
            differ("fld1;".repeat(8) + "fptan; st0?; st1?", "FFFF.C 3FFF.8", "FFFF.C FFFF.C");
        }

        @Test
        void earlyScalingByInfinityIsInvalidExceptOfZero() {
            differ(INFINITY + "fldz; fscale; st0?; flags?", "0000.0 []", "FFFF.C [I]");
            differ("FFFF.8; BFFF.8; fscale; st0?; flags?", "FFFF.C [I]", "8000.0 []");
            differ(INFINITY + "BFFF.8; fscale; st0?; flags?", "FFFF.C [I]", "FFFF.8 []");
        }
    }

    /** Appendix A, and the 8087's own data sheet. */
    @Nested
    class Control {
        @Test
        void the8087InterruptsAtOnceAndTheOthersAtTheNextWaitingInstruction() {
            String zeroDivide = "fctrl=037B;" + ONE_OVER_ZERO;
            differFrom8087(zeroDivide + "fnstsw m2byte; fwait", "after fdivp st(1),st", "before fwait");
            differFrom8087(zeroDivide + "fld1", "after fdivp st(1),st", "before fld1");
            differFrom8087(
                    zeroDivide + "fnclex; fwait; fdivp st(1),st", "after fdivp st(1),st after fdivp st(1),st", "");
        }

        @Test
        void unmaskingAFlaggedExceptionInterrupts() {
            differFrom8087(ONE_OVER_ZERO + "memory=037B; fldcw m2byte; fwait", "after fldcw m2byte", "before fwait");
        }

        @Test
        void onlyThe8087HasAnInterruptEnableMask() {
            differFrom8087("fninit; fctrl?; fneni; fctrl?; fndisi; fctrl?", "03FF 037F 03FF", "037F 037F 037F");
            differFrom8087("fctrl=037B; fndisi;" + ONE_OVER_ZERO + "fwait; fneni", "after fneni", "before fwait");
        }

        @Test
        void the8087sInstructionPointerLeavesOutPrefixes() {
            differFrom8087("prefixes=2; fld1; fioff?", "1002", "1000");
        }

        @Test
        void fsetpmSwitchesThe287ToSelectorsWithoutAnOpcodeForGood() {
            String linear = "1230 01E8";
            differ("fnsetpm; fninit; fld1; fnstenv m14/28byte; instruction pointer?", linear, "1000 0023", linear);
        }

        @Test
        void missingInstructionsDoNothing() {
            differ("fld1; fnstsw ax; ax?", "0000", "3800", "3800");
            differ("fldz; fcos; st0?", "0000.0", "3FFF.8");
            differ("fldpi; fsin; st0?", "4000.C90FDAA22168C235", "BFBF.8");
            differ("fldz; fsincos; st0?", "0000.0", "3FFF.8");
            differ("fld1; fld1; fprem1; st0?", "3FFF.8", "0000.0");
            differ("fld1; fld1; fucom st(1); c3210?; fucompp; ftag?", "0000 0FFF", "1000 FFFF");
        }

        @Test
        void earlyComparisonsLeaveC1AloneAndArithmeticClearsIt() {
            differ("fld1; fstat=3A00; ftst; c3210?", "0010", "0000");
            differ("4000.C; fld1; fdiv st,st(1); c3210?", "0000", "0010");
        }

        @Test
        void earlyQuotientBitsThatFpremDoesNotReachAreStale() {
            differ("fld1; 3FFF.C; fstat=7200; fprem; c3210?", "1011", "0010");
            differ("fld1; 4000.A; fstat=7200; fprem; c3210?", "1001", "1000");
            differ("fld1; 4002.9; fstat=7200; fprem; c3210?", "0010", "0010");
        }
    }

    private static void differ(String steps, String on8087And287, String on387) {
        differ(steps, on8087And287, on8087And287, on387);
    }

    private static void differFrom8087(String steps, String on8087, String on287And387) {
        differ(steps, on8087, on287And387, on287And387);
    }

    private static void differ(String steps, String on8087, String on287, String on387) {
        assertAll(
                steps,
                () -> assertEquals(on8087, Script.run(Chip.I8087, steps), "8087"),
                () -> assertEquals(on287, Script.run(Chip.I287, steps), "287"),
                () -> assertEquals(on387, Script.run(Chip.I387, steps), "387"));
    }
}
