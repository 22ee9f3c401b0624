package dev.escapade;

/** Bad input. The message is one line that names the cause and the remedy. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A refusal whose message reads "cause; remedy". */
    public Refusal(String cause, String remedy) {
        super(cause + "; " + remedy);
    }
}
