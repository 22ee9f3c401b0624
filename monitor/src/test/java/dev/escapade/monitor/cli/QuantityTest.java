package dev.escapade.monitor.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.escapade.Refusal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    private static final Option LIMIT = new Option("--limit", "N", "");

    @ParameterizedTest
    @CsvSource({
        "COUNT, 1, 1",
        "COUNT, 2.5e6, 2500000",
        "COUNT, 1e999999999, 9223372036854775807",
        "BYTES, 4096, 4096",
        "BYTES, 512k, 524288",
        "BYTES, 64MB, 67108864",
        "BYTES, 1.5GiB, 1610612736",
        "NANOSECONDS, 10, 10000000000",
        "NANOSECONDS, .25, 250000000"
    })
    void reads(Quantity quantity, String text, long value) {
        assertEquals(value, read(quantity, text));
    }

    @ParameterizedTest
    @CsvSource({
        "COUNT, 0", "COUNT, 1.5", "COUNT, ''", "COUNT, 1e-999999999", "COUNT, 1e99999999999",
        "BYTES, M", "BYTES, -1G", "BYTES, 3Q", "BYTES, 3iB", "BYTES, B",
        "NANOSECONDS, NaN", "NANOSECONDS, Infinity", "NANOSECONDS, 1e2147483647"
    })
    void refuses(Quantity quantity, String text) {
        assertThrows(Refusal.class, () -> read(quantity, text));
    }

    private static long read(Quantity quantity, String text) {
        return quantity.read(new Arguments(Map.of(LIMIT.name(), List.of(text)), List.of()), LIMIT, -1);
    }
}
