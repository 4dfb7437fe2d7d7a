package dev.womsim.tools.csv;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @Test
  void columnsComeAsFirstSeenWithObjectsFlattened() throws IOException {
    ObjectNode first = row().put("b", 1).putNull("wear").putNull("never");
    ObjectNode second = row().put("a", true).put("b", 2);
    second.putObject("wear").put("mean", 0.5).putArray("of").add("x").add("y");
    assertThat(Csv.of(List.of(first, second)))
        .isEqualTo("b,never,a,wear.mean,wear.of\n1,,,,\n2,,true,0.5,x;y\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", " =1", "＝1"})
  void aFormulaStaysTextInACellAndInTheHeader(String formula) throws IOException {
    assertThat(Csv.of(List.of(row().put(formula, formula))).lines())
        .containsExactly("'" + formula, "'" + formula);
  }

  @Test
  void aFormulaAfterAnotherSeparatorStaysText() throws IOException {
    assertThat(Csv.of(List.of(row().put("name", "a;=1\t@b")))).contains("a;'=1\t'@b");
  }

  @Test
  void negativeNumbersAndHarmlessTextAreUntouched() throws IOException {
    ObjectNode row = row().put("a", -3).put("b", -0.25).put("c", "lz4+rs").put("d", Double.NaN);
    assertThat(Csv.of(List.of(row))).endsWith("\n-3,-0.25,lz4+rs,\n");
  }

  @Test
  void commasQuotesAndLineBreaksAreQuotedAsInRfc4180() throws IOException {
    assertThat(Csv.of(List.of(row().put("a", "x,y").put("b", "x\"y").put("c", "x\ny"))))
        .isEqualTo("a,b,c\n\"x,y\",\"x\"\"y\",\"x\ny\"\n");
  }

  private static ObjectNode row() {
    return JsonNodeFactory.instance.objectNode();
  }
}
