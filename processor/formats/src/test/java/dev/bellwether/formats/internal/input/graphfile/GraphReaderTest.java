package dev.bellwether.formats.internal.input.graphfile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Chances;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphReaderTest {
    private static final List<String> CLEAN = List.of("zoë>b 0.5 0.25", "b>c 0.125 1.0");

    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private List<String> edges(Path file, EdgeFormat format) {
        return edges(GraphReader.read(file, null, format, new PrintWriter(err)).graph());
    }

    private List<String> edges(String text) throws IOException {
        return edges(file("edges", text), EdgeFormat.AS_WRITTEN);
    }

    private GraphFile withOpinions(String text) throws IOException {
        return GraphReader.read(
                file("edges", "a b\n"), file("opinions", text), EdgeFormat.AS_WRITTEN, new PrintWriter(err));
    }

    private static List<String> edges(Graph graph) {
        List<String> edges = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                edges.add(graph.id(node) + ">" + graph.id(graph.target(edge)) + " " + graph.p(edge) + " "
                        + graph.phi(edge));
            }
        }
        return edges;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zoë b 0.5 0.25\nb  c 0.125 1",
                "\ufeffSource,Target,P,Phi\r\nzoë,b,0.5,0.25\r\n\r\n,,,\r\nb,c,0.125,1\r\n",
                "source;target;p;phi\rzoë;b;0,5;0,25\rb;c;0,125;1\r",
                "Our network,,,\n\nsource,target,p,phi\n\"zoë\",\"b\",50%,25%\n b , c ,1.25e-1,1.0\n",
                "# A comment\n# From\tTo\tProb\tPhi\nzoë\tb\t0.5\t0.25\n# another\nb\tc\t0.125\t1\n",
                "phi,note,follower,followee,probability\n0.25,x,b,zoë,0.5\n1,y,c,b,0.125\n",
                "3 2\nzoë b 0.5 0.25\nb c 0.125 1\n",
                "zoë b 0.5 0.25\nb c 0.125 1\nc c 1 1\nzoë b 0.1 0.9\n",
                "zoë b 0.5 0.25\nb c 0.125 1\nc zoë 0.1"
            })
    void filesAsPeopleSaveThemGiveTheCleanFilesGraph(String text) throws IOException {
        assertThat(edges(text)).containsExactlyInAnyOrderElementsOf(CLEAN);
    }

    @Test
    void manyRowsOfNumbersAmongOtherIdsLoseNothing() throws IOException {
        List<String> expected = new ArrayList<>();
        StringBuilder text = new StringBuilder("source,target,p\n");
        for (int row = 0; row < 5000; row++) {
            String target = row % 7 == 0 ? "0" + row : Long.toString(5000 + (long) row * row * row * row * row);
            // Line ends change after a stretch that needs no transcoding.
            text.append(row + "," + target + "," + row % 8 / 8.0 + (row < 3000 ? "\n" : "\r\n"));
            expected.add(row + ">" + target + " " + row % 8 / 8.0 + " 1.0");
        }

        assertThat(Set.copyOf(edges(text.toString()))).isEqualTo(Set.copyOf(expected));
    }

    @Test
    void soDoOtherEncodings() throws IOException {
        for (Charset charset : List.of(UTF_16, Charset.forName("windows-1252"))) {
            Path file = Files.writeString(folder.resolve("edges"), "zoë,b,0.5,0.25\nb,c,0.125,1\n", charset);
            assertThat(edges(file, EdgeFormat.AS_WRITTEN)).containsExactlyInAnyOrderElementsOf(CLEAN);
        }
    }

    @Test
    void aFirstRowStatesSizesOnlyIfTheyAreRight() throws IOException {
        assertThat(edges("3 2\n0 1\n1 2\n")).containsExactly("0>1 1.0 1.0", "1>2 1.0 1.0");
        assertThat(err.toString()).contains("edges:1: took \"3 2\" for the numbers of nodes and edges");
        assertThat(edges("1 2\n2 3\n3 1\n")).hasSize(3);
        assertThat(edges("9 1\n0 1\n1 2\n")).containsExactly("0>1 0.5 1.0", "1>2 1.0 1.0", "9>1 0.5 1.0");
        assertThat(edges("source target\n3 2\n0 1\n1 2\n")).hasSize(3);
        assertThat(edges("%%MatrixMarket\n3 3 2\n1 2\n2 3\n")).hasSize(2);
    }

    @Test
    void wordsAboveNumericIdsAreAHeader() throws IOException {
        assertThat(edges("user,friend\n1,2\n2,3\n")).containsExactly("1>2 1.0 1.0", "2>3 1.0 1.0");
        assertThat(err.toString()).contains("for a header", "the first column influences the second");
    }

    @Test
    void idsThatAreEqualAsNumbersStayApart() throws IOException {
        assertThat(edges("from to\n7 07\n7.0 12345678901234567890\n99999999999 7\n"))
                .hasSize(3);
        assertThat(err.toString()).contains("5 accounts");
    }

    @Test
    void saysWhatItDroppedAndWhatASpreadsheetRounded() throws IOException {
        edges("a b\na b\nb b\n1.23457E+17 a\n");

        assertThat(err.toString())
                .contains("dropped 1 self-loops and 1 repeated edges", "edges:4", "rounded by a spreadsheet");
    }

    @Test
    void directionAndChancesFollowTheFormat() throws IOException {
        Path file = file("edges", "a c 2\nb c 0\n");
        List<String> counted = List.of("source", "target", "reactions");

        assertThat(edges(file, new EdgeFormat(counted, Direction.FORWARD, Chances.FROM_FILE)))
                .containsExactly("a>c 0.75 1.0", "b>c 0.25 1.0");
        assertThat(edges(file, new EdgeFormat(counted, Direction.FORWARD, Chances.BY_IN_DEGREE)))
                .containsExactly("a>c 0.5 1.0", "b>c 0.5 1.0");
        assertThat(edges(file, new EdgeFormat(counted, Direction.REVERSE, Chances.FROM_FILE)))
                .containsExactly("c>a 1.0 1.0", "c>b 1.0 1.0");
        assertThat(edges(file, new EdgeFormat(List.of(), Direction.BOTH, Chances.BY_IN_DEGREE)))
                .hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a b 0.5/b c 7/c d 1 | edges:2: p \"7\" is not a probability",
                "a b oops/b c 0.5 | edges:1: p \"oops\" is not a number",
                "a b NaN/b c 0.5 | edges:1: p \"NaN\" is not a number",
                "a b 0.5 -1/b c 0.5 1 | edges:1: phi \"-1\" is not a probability",
                "a b 0.5/b c/c d 1 | edges:2: expected 'source target p'",
                "source,target,p/a,b,0,5/b,c,1 | edges:2: this row has more cells",
                "a | edges:1: expected 'source target'",
                "# nothing | has no rows"
            })
    void aBadEdgeIsNamedWithItsLine(String rows, String message) {
        assertThatThrownBy(() -> edges(rows.replace('/', '\n') + "\n"))
                .isInstanceOf(UserException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a 0.5/b 2 | opinions:2: opinion \"2\" must be from -1 to 1",
                "a 0.5/a -0.5 | opinions:2: \"a\" already has another opinion",
                "a good/b 1 | opinions:1: opinion \"good\" is not a number",
                "node,opinion/a,0,5/b,1 | opinions:2: too many cells",
                "id,age,mood/a,1,1 | none is named opinion"
            })
    void aBadOpinionIsNamedWithItsLine(String rows, String message) {
        assertThatThrownBy(() -> withOpinions(rows.replace('/', '\n') + "\n"))
                .isInstanceOf(UserException.class)
                .hasMessageContaining(message);
    }

    @Test
    void opinionsBringHandlesAndAccountsWithoutEdges() throws IOException {
        GraphFile read = withOpinions("Handle;Opinion;ID\n@Ada;-0,5;a\n;1;loner\n");

        assertThat(read.graph().nodeCount()).isEqualTo(3);
        assertThat(read.graph().opinion(0)).isEqualTo(-0.5f);
        assertThat(read.handles().apply(0)).isEqualTo("Ada");
        assertThat(read.handles().apply(2)).isNull();
        assertThat(err.toString()).contains("leaves out 1 of the 2 accounts");
    }

    @Test
    void warnsWhenTheOpinionsAreOfOtherAccounts() throws IOException {
        withOpinions("x 1\ny 1\n");

        assertThat(err.toString()).contains("names none of the accounts");
    }

    @Test
    void readsCostsAndListsOfAccounts() throws IOException {
        assertThat(AccountFiles.costs(file("costs", "Fees 2026\nHandle;Fee\n@ada;1.200,50\nbo;0\n"), warning -> {}))
                .isEqualTo(Map.of("@ada", 1200.5, "bo", 0.0));
        assertThat(AccountFiles.accounts(file("list", "handle\r\n@ada\r\n\r\n42\r\n"), warning -> {}))
                .containsExactly("@ada", "42");
        assertThatThrownBy(() -> AccountFiles.costs(file("costs", "a 1\nb -1\n"), warning -> {}))
                .hasMessageContaining("costs:2: cost \"-1\" must be 0 or more");
    }

    @Test
    void anyIdAndAnyFloatSurviveWritingAndReading() {
        List<String> pieces = List.of(
                "#", "%", "//", "\t", "\n", "\r", " ", "\"", ",", ";", "\\", "\\u0041", "\0", "\u00a0", "\ufeff", "=",
                "@", "-", "0", "1,5", "é", "😀", "source", "node");
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            List<String> ids = new ArrayList<>();
            GraphBuilder builder = Graph.builder();
            for (int node = 0; node < 2 + round / 4; node++) {
                ids.add(random.ints(1 + random.nextInt(3), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining()));
                builder.node(ids.get(node), 2 * random.nextFloat() - 1);
                float p = round == 1 ? 7.038531e-26f : Float.intBitsToFloat(random.nextInt(Float.floatToIntBits(1)));
                builder.edge(ids.get(node), ids.get(random.nextInt(node + 1)), p, random.nextFloat());
            }
            Graph graph = builder.build();
            GraphWriter.writeEdges(
                    folder.resolve("e"), graph, List.of(new GraphWriter.ByEdge("reactions", edge -> edge)));
            GraphWriter.writeOpinions(folder.resolve("o"), graph, graph::id);

            GraphFile read = GraphReader.read(
                    folder.resolve("e"), folder.resolve("o"), EdgeFormat.AS_WRITTEN, new PrintWriter(err));

            assertThat(edges(read.graph())).isEqualTo(edges(graph));
            assertThat(read.graph().nodeCount()).isEqualTo(graph.nodeCount());
            for (int node = 0; node < graph.nodeCount(); node++) {
                assertThat(read.graph().opinion(node)).isEqualTo(graph.opinion(node));
                assertThat(read.handles().apply(node)).isEqualTo(graph.id(node));
            }
        }
    }
}
