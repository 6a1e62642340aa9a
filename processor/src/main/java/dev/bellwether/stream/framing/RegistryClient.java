package dev.bellwether.stream.framing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.bellwether.io.console.UserException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.NetworkException;
import org.jspecify.annotations.Nullable;

/** Reads schemas from a registry with Confluent's REST API. Thread-safe. */
public final class RegistryClient {
    private static final JsonMapper JSON = new JsonMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();

    /** All tries together must end before the transaction that the record is in times out. */
    private static final int TRIES = 3;

    private static final Duration BETWEEN_TRIES = Duration.ofMillis(700);
    private static final int MOST_SCHEMAS = 1000;

    private final String address;
    private final @Nullable String login;

    /** An id's schema never changes. */
    private final Cache<String, UnaryOperator<byte[]>> readers =
            Caffeine.newBuilder().maximumSize(MOST_SCHEMAS).build();

    /** But one that is missing may yet be imported. */
    private final Cache<String, UnreadableValue> unusable = Caffeine.newBuilder()
            .maximumSize(MOST_SCHEMAS)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    /** The login is USER:PASSWORD. */
    public RegistryClient(URI address, @Nullable String login) {
        this.address = StringUtils.stripEnd(address.toString(), "/");
        this.login = login;
    }

    /** Throws with one line unless the registry answers and takes the login. */
    public void requireAnswer() {
        get("schemas/types");
    }

    /** What turns a value of the schema at this path into JSON. */
    UnaryOperator<byte[]> readerOf(String path) {
        UnreadableValue known = unusable.getIfPresent(path);
        if (known != null) {
            throw known;
        }
        try {
            return Objects.requireNonNull(readers.get(path, this::load));
        } catch (UnreadableValue refused) {
            unusable.put(path, refused);
            throw refused;
        }
    }

    private UnaryOperator<byte[]> load(String path) {
        JsonNode entry = get(path);
        String type = entry.path("schemaType").asText("AVRO");
        if (type.equals("JSON")) {
            return UnaryOperator.identity();
        }
        if (!type.equals("AVRO")) {
            throw new UnreadableValue(
                    RecordFraming.UNSUPPORTED_SCHEMA, path + " is " + type + ", and only Avro and JSON are read");
        }
        List<String> texts = new ArrayList<>();
        gather(entry, new HashSet<>(), texts);
        try {
            Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
            List<Schema> schemas = texts.stream().map(parser::parse).toList();
            return payload -> AvroJson.of(schemas.get(schemas.size() - 1), payload);
        } catch (RuntimeException | StackOverflowError wrong) {
            throw new UnreadableValue(
                    RecordFraming.UNSUPPORTED_SCHEMA, path + " is not a valid Avro schema: " + wrong.getMessage());
        }
    }

    /** A schema comes after those that it refers to. */
    private void gather(JsonNode entry, Set<String> seen, List<String> texts) {
        for (JsonNode reference : entry.path("references")) {
            String subject =
                    URLEncoder.encode(reference.path("subject").asText(), UTF_8).replace("+", "%20");
            String path = "subjects/" + subject + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (seen.size() < MOST_SCHEMAS && seen.add(path)) {
                gather(get(path), seen, texts);
            }
        }
        texts.add(entry.path("schema").asText());
    }

    private JsonNode get(String path) {
        HttpResponse<byte[]> answer = answerTo(path);
        JsonNode body = parsed(answer.body());
        int status = answer.statusCode();
        if (status == 200 && body.isContainerNode()) {
            return body;
        }
        // A wrong address gives 404 too, but none of the registry's codes for a missing subject, version or schema.
        if (status == 404 && body.path("error_code").asInt() / 100 == 404) {
            throw new UnreadableValue(RecordFraming.UNKNOWN_SCHEMA, "the registry has no " + path);
        }
        throw new UserException(
                status == 401 || status == 403
                        ? name() + " refuses us with status " + status + ". Check schema-registry-login"
                        : name() + " answers " + path + " with status " + status + " and no schema. Check its address");
    }

    private HttpResponse<byte[]> answerTo(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + "/" + path))
                .timeout(TIMEOUT)
                .header("Accept", "application/vnd.schemaregistry.v1+json, application/json");
        if (login != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        String trouble = "";
        for (int tries = 0; tries < TRIES; tries++) {
            try {
                Thread.sleep(tries == 0 ? 0 : BETWEEN_TRIES.toMillis());
                HttpResponse<byte[]> answer = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
                if (answer.statusCode() < 500 && answer.statusCode() != 429 && answer.statusCode() != 408) {
                    return answer;
                }
                trouble = "answers with status " + answer.statusCode();
            } catch (IOException silent) {
                if (ExceptionUtils.indexOfType(silent, CertificateException.class) >= 0) {
                    throw new UserException(
                            name()
                                    + " has a certificate that is not trusted. Name a trust store with JAVA_OPTS=-Djavax.net.ssl.trustStore=FILE",
                            silent);
                }
                trouble = "does not answer";
            } catch (InterruptedException stopped) {
                throw new InterruptException(stopped);
            }
        }
        // One of Kafka's retriable exceptions, after which the record is read again.
        throw new NetworkException(name() + " " + trouble);
    }

    private String name() {
        return "the schema registry at " + address;
    }

    private static JsonNode parsed(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }
}
