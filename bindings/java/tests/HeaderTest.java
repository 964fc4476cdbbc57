package tests;

import static tests.Checks.*;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import muller.*;

/** The declarations and the enums agree with muller.h, which JNA cannot check. */
final class HeaderTest {
    private static final Map<String, String> TYPES = new HashMap<>(Map.of("bool", "byte", "char", "byte", "uint8_t",
            "byte", "int", "int", "uint32_t", "int", "uint64_t", "long", "size_t", "long", "uintptr_t", "long",
            "double", "double"));

    private static String header;

    private HeaderTest() {}

    static void run(Path path) throws IOException, ClassNotFoundException {
        header = Files.readString(path).replaceAll("(?s)/\\*.*?\\*/", "");
        all("typedef (\\w+) (\\w+);", header).forEach(alias -> TYPES.put(alias.group(2), TYPES.get(alias.group(1))));
        for (Method method : Class.forName("muller.Functions").getDeclaredMethods()) {
            if (Modifier.isNative(method.getModifiers())) {
                declaration(method);
            }
        }
        Map.of("ALGORITHM", Algorithm.values(), "CONDITION", ConditionKind.values(), "COUNTER", Counter.values(),
                        "DEAD_ENDS", DeadEnds.values(), "FATE", Fate.values(), "FORMAT", FileFormat.values(),
                        "PARITY", Parity.values(), "REASON", Reason.values(), "TERM", TermKind.values())
                .forEach((prefix, values) -> constants(prefix, values, 0));
        constants("CORE", CoreKind.values(), 0);
        constants("ERROR", MullerException.Status.values(), 1);
        for (SetClass each : SetClass.values()) {
            equal(true, header.contains("MULLER_CLASS_" + each + " " + (1 << each.ordinal()) + "\n"));
        }
        equal(true, header.contains("MULLER_VERSION \"" + Version.text() + "\""));
        equal(true, Version.text().startsWith(Version.number() / 1_000_000 + "."));
    }

    private static List<MatchResult> all(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().collect(Collectors.toList());
    }

    private static void declaration(Method method) {
        MatchResult prototype = all("(\\w+) (\\*?)" + method.getName() + "\\(([^()]*)\\);", header).get(0);
        List<String> expected = new ArrayList<>(), found = new ArrayList<>();
        expected.add(prototype.group(2).isEmpty() ? TYPES.getOrDefault(prototype.group(1), "void") : "Pointer");
        for (MatchResult parameter : all("(?:const )?(\\w+) (\\**)\\w+", prototype.group(3))) {
            String type = parameter.group(1), brackets = parameter.group(2).replace("*", "[]");
            expected.add(type.endsWith("_callback") ? "Callback"
                    : parameter.group().startsWith("const void *") ? "byte[]"
                    : TYPES.containsKey(type) ? TYPES.get(type) + brackets : "long" + brackets.substring(2));
        }
        found.add(method.getReturnType().getSimpleName());
        for (Class<?> type : method.getParameterTypes()) {
            found.add(type.isInterface() ? "Callback" : type.getSimpleName());
        }
        equal(method.getName() + expected, method.getName() + found);
    }

    private static void constants(String prefix, Enum<?>[] values, int first) {
        equal(all("#define MULLER_" + prefix + "_(\\w+ \\d+)", header).stream().map(line -> line.group(1)).toArray(),
                Arrays.stream(values).skip(first).map(value -> value + " " + value.ordinal()).toArray());
    }
}
