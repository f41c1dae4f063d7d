package dev.motquant.api;

import dev.motquant.contract.ChainOptions;
import dev.motquant.contract.ChainUpload;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.reader.ChainFile;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** A multipart form with a chain's files. Its fields may also come in the query, and a blank one counts as absent. */
final class ChainForm {

    static final String FILE = "file";

    private static final int LONGEST_FIELD = 100_000;
    private static final int LONGEST_NAME = 120;

    private final List<ChainFile> files;
    private final Map<String, String> values;

    private ChainForm(List<ChainFile> files, Map<String, String> values) {
        this.files = files;
        this.values = values;
    }

    /** @param others records of the route's own fields, as in its {@link ChainParts}; any other field is refused */
    static ChainForm read(MultipartHttpServletRequest request, Class<?>... others) {
        Set<String> known = new LinkedHashSet<>(List.of(FILE));
        records(others).forEach(record -> known.addAll(Contracts.fields(record).keySet()));
        for (String name : request.getMultiFileMap().keySet()) {
            if (!name.equals(FILE)) {
                throw Refusal.of(
                        Code.UNKNOWN_FIELD, pointer(name), "Send files in parts named 'file', not '%.40s'.", name);
            }
        }
        Map<String, String> values = new HashMap<>();
        request.getParameterMap().forEach((name, given) -> {
            if (!known.contains(name)) {
                throw Refusal.of(
                        Code.UNKNOWN_FIELD,
                        pointer(name),
                        "There is no field '%.40s'. %s",
                        name,
                        Spelling.advice(name, known));
            }
            List<String> filled = Stream.of(given)
                    .filter(value -> !value.isBlank())
                    .distinct()
                    .toList();
            if (filled.size() > 1 || filled.stream().anyMatch(value -> value.length() > LONGEST_FIELD)) {
                throw Refusal.of(
                        Code.MALFORMED_REQUEST,
                        pointer(name),
                        "Give '%s' once, in at most %,d characters.",
                        name,
                        LONGEST_FIELD);
            }
            filled.forEach(value -> values.put(name, value.strip()));
        });
        List<ChainFile> files = files(request);
        if (files.isEmpty() || values.containsKey(FILE)) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/file",
                    "Attach each file to a part named 'file', as curl -F file=@chain.csv does.");
        }
        return new ChainForm(files, values);
    }

    /** The records whose components are the fields of a form. */
    static Stream<Class<?>> records(Class<?>... others) {
        return Stream.concat(Stream.of(others), Stream.<Class<?>>of(ChainOptions.class));
    }

    ChainUpload upload() {
        return new ChainUpload(files, fields(ChainOptions.class));
    }

    /** The fields of one of the form's records, which holds strings, numbers, booleans and lists. */
    <T> T fields(Class<T> record) {
        Map<String, @Nullable Object> typed = new HashMap<>();
        Contracts.fields(record).forEach((name, field) -> {
            String value = values.get(name);
            if (value == null && field.required()) {
                throw Refusal.of(Code.MISSING_FIELD, pointer(name), "The form needs the field '%s'.", name);
            }
            try {
                if (value != null && field.type() instanceof ParameterizedType list) {
                    typed.put(name, Refusal.within(pointer(name), () -> FormLists.read(name, value, list)));
                } else if (value != null) {
                    typed.put(
                            name,
                            JsonMapper.shared()
                                    .convertValue(value, JsonMapper.shared().constructType(field.type())));
                }
            } catch (JacksonException e) {
                throw Refusal.of(
                        Code.MALFORMED_REQUEST,
                        pointer(name),
                        "'%s' cannot be '%.40s'. /swagger-ui.html gives its form.",
                        name,
                        value);
            }
        });
        return JsonMapper.shared().convertValue(typed, record);
    }

    private static List<ChainFile> files(MultipartHttpServletRequest request) {
        List<ChainFile> files = new ArrayList<>();
        for (MultipartFile file : request.getFiles(FILE)) {
            // Some clients send the whole path, whose folders say nothing about the file.
            String path = Objects.requireNonNullElse(file.getOriginalFilename(), "");
            String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
            try {
                if (!name.isBlank() || !file.isEmpty()) {
                    files.add(new ChainFile(
                            name.isBlank() ? FILE : StringUtils.right(name, LONGEST_NAME), file.getBytes()));
                }
            } catch (IOException e) {
                throw Refusal.of(Code.MALFORMED_REQUEST, "/file", "The upload broke off. Send it again.");
            }
        }
        return files;
    }

    private static String pointer(String name) {
        return "/" + StringUtils.left(name, LONGEST_NAME).replace("~", "~0").replace("/", "~1");
    }
}
