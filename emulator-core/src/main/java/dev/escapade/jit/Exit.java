package dev.escapade.jit;

import dev.escapade.graph.Flow;
import org.jspecify.annotations.Nullable;

/** A way out of a region that needs the engine's attention. */
public final class Exit {
    enum Kind {
        /** A guard failed: the interpreter takes over from the last checkpoint. */
        ROLLBACK,
        /** A loop has come to the horizon. */
        HORIZON,
        /** A jump went somewhere new. */
        NEW_SUCCESSOR,
        /** A call came back somewhere new. */
        NEW_RETURN,
        /** The region ends here. */
        BOUNDARY
    }

    private final Kind kind;
    private final Site site;
    private final int completed;
    private final @Nullable Span straddled;
    private int taken;

    /**
     * @param completed the instructions of the block that precede the site
     * @param straddled the look-up whose failure leads here, if that is the only cause
     */
    Exit(Kind kind, Site site, int completed, @Nullable Span straddled) {
        this.kind = kind;
        this.site = site;
        this.completed = completed;
        this.straddled = straddled;
    }

    Exit(Kind kind, Site site) {
        this(kind, site, 0, null);
    }

    public boolean isRollback() {
        return kind == Kind.ROLLBACK;
    }

    /** Whether the guest is inside a callee that the region has inlined. */
    public boolean inlined() {
        if (kind == Kind.ROLLBACK || kind == Kind.HORIZON || site.profile().flow() == Flow.PLAIN) {
            return site.caller() != null;
        }
        return kind != Kind.NEW_RETURN && site.inlines();
    }

    /** Records that the exit was taken, and tells whether a better profile might have avoided it. */
    public boolean noteTaken(long next) {
        taken++;
        Profile caller = site.caller();
        if (kind == Kind.NEW_SUCCESSOR) {
            site.profile().noteSuccessor(next);
        } else if (kind == Kind.NEW_RETURN) {
            (caller != null ? caller : site.profile()).noteReturn(next);
        }
        return kind != Kind.BOUNDARY && kind != Kind.HORIZON;
    }

    long key() {
        return site.profile().key();
    }

    int completed() {
        return completed;
    }

    /** The same checkpoint, reached because a shared look-up covered two pages. */
    Exit straddling(Span span) {
        return new Exit(kind, site, completed, span);
    }

    /** Stops sharing the look-up if it has failed more than now and then. */
    void reviseProfile(int often) {
        if (straddled != null && taken >= often) {
            straddled.narrow();
        }
        taken = 0;
    }
}
