package dev.escapade.graph;

/** How an instruction passes control on. Calls and returns are hints: they change speed, never results. */
public enum Flow {
    PLAIN,
    CALL,
    RETURN
}
