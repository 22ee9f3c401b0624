package dev.escapade.engine;

/**
 * What a run has done so far.
 *
 * @param compiledInstructions those of the instructions that ran in compiled code
 * @param operations floating-point operations; zero unless they are {@linkplain EngineOptions#countOperations counted}
 * @param slowOperations those of the operations that left the fast path
 * @param regions the regions compiled
 * @param codeBytes the bytecode now in the cache
 */
public record Statistics(
        long instructions,
        long compiledInstructions,
        long operations,
        long slowOperations,
        long regions,
        long codeBytes) {}
