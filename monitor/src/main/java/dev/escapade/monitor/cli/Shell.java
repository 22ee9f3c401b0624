package dev.escapade.monitor.cli;

import dev.escapade.Refusal;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a command inherits from whoever started it. The streams are raw, so that a guest sees their errors.
 *
 * @param inherited whether the streams are this process's own
 */
public record Shell(
        InputStream input,
        OutputStream output,
        OutputStream error,
        boolean inherited,
        Map<String, String> environment,
        Path folder) {
    public static Shell ofProcess() {
        return new Shell(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                true,
                callersEnvironment(),
                Path.of("").toAbsolutePath());
    }

    /** The launcher may change LC_ALL for Java's sake. It then passes on the caller's value, empty for none. */
    private static Map<String, String> callersEnvironment() {
        Map<String, String> environment = new TreeMap<>(System.getenv());
        String locale = System.getProperty("escapade.callersLocale");
        if (locale != null) {
            environment.put("LC_ALL", locale);
            environment.remove("LC_ALL", "");
        }
        return environment;
    }

    /** Writes what the user asked for, such as help, to standard output. */
    public void answer(String text) {
        try {
            output.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new Refusal("cannot write to standard output (" + e.getMessage() + ")", "send it elsewhere");
        }
    }

    /** Writes to standard error, beside a guest's output. If that fails there is nowhere left to say so. */
    public void remark(String text) {
        new PrintStream(error, true, StandardCharsets.UTF_8).print(text);
    }

    /** Writes one line to standard error. Names in it come from outside, so control characters are spelled out. */
    public void warn(String message) {
        StringBuilder line = new StringBuilder("escapade: ");
        for (int i = 0; i < message.length(); i++) {
            char character = message.charAt(i);
            if (Character.isISOControl(character)) {
                line.append("\\x").append(HexFormat.of().toHexDigits((byte) character));
            } else {
                line.append(character);
            }
        }
        remark(line.append('\n').toString());
    }
}
