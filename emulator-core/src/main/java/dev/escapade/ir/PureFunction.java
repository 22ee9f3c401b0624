package dev.escapade.ir;

/** Java code that compiled code calls directly. The result depends on the arguments alone; missing ones are zero. */
@FunctionalInterface
public interface PureFunction {
    /** The number of arguments. */
    int ARITY = 4;

    /** Computes the result. It must not throw, whatever the arguments. */
    long apply(long a, long b, long c, long d);
}
