package dev.motquant.api;

import static dev.motquant.api.SchemaWriter.typed;

import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;

/** Describes the form of each route that has {@link ChainParts}: a file picker, and a box for each field. */
@Component
class ChainFormSchema implements GlobalOperationCustomizer {

    @Override
    public Operation customize(Operation operation, HandlerMethod method) {
        ChainParts parts = method.getMethodAnnotation(ChainParts.class);
        if (parts == null) {
            return operation;
        }
        Schema<Object> form = typed("object");
        Schema<Object> files = typed("array");
        files.setItems(typed("string").format("binary"));
        files.setDescription(
                "The chain as downloaded: CSV or other delimited text, JSON, xlsx, zip or gzip. Several files make one chain.");
        form.addProperty(ChainForm.FILE, files).addRequiredItem(ChainForm.FILE);
        ChainForm.records(parts.value()).forEach(record -> describe(record, form));

        RequestBody body = Objects.requireNonNullElseGet(operation.getRequestBody(), RequestBody::new);
        Content content = Objects.requireNonNullElseGet(body.getContent(), Content::new);
        content.addMediaType("multipart/form-data", new MediaType().schema(form));
        return operation.requestBody(body.required(true).content(content));
    }

    private static void describe(Class<?> record, Schema<Object> form) {
        for (RecordComponent component : record.getRecordComponents()) {
            var notes = component.getAccessor().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
            boolean required = Objects.requireNonNull(Contracts.fields(record).get(component.getName()))
                    .required();
            Schema<Object> field = typed("string");
            field.setDescription(notes.description()
                    + (component.getGenericType() instanceof ParameterizedType list ? " " + FormLists.form(list) : ""));
            List.of(component.getType() == Boolean.class ? new String[] {"true", "false"} : notes.allowableValues())
                    .forEach(field::addEnumItemObject);
            // Swagger UI sends what it shows, and would show "string" in a box with no example.
            field.addExample(required ? notes.example() : "");
            form.addProperty(component.getName(), field);
            if (required) {
                form.addRequiredItem(component.getName());
            }
        }
    }
}
