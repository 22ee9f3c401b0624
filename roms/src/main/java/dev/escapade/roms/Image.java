package dev.escapade.roms;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** One ROM, built for one target. */
public record Image(Rom rom, Target target) {
    /** The name of its file, such as {@code hello.mipsel}. */
    public String name() {
        return rom.shortName() + "." + target.suffix();
    }

    public byte[] bytes() {
        try (InputStream stream = Objects.requireNonNull(Image.class.getResourceAsStream(name()), name())) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
