package io.shortfall.table;

import static io.shortfall.table.Imported.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.shortfall.api.Listener;
import io.shortfall.text.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonWeightsTest {
  private static final List<String> ASSETS = List.of("A", "B", "7203");

  /** In these texts an apostrophe stands for a double quote, and a tilde for a line end. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'A':1.25,'7203':-0.25}",
        "\uFEFF {~  'a': 125e-2,~  '7203': -0.25~}~",
        "{'A':'125%','7203':'-25%'}",
        "{'asOf':'2024-01-31','weights':{'A':1.25,'7203':-0.25}}",
        "{'Weight (%)':{'A':125,'7203':-25}}",
        "{'fund':{'id':7,'holdings':[{'ticker':'A','weight':1.25},{'ticker':'7203','weight':-0.25}]}}",
        "[{'ticker':'A','weight':1.25},{'weight':-0.25,'ticker':7203,'tags':['x']}]",
        "{'ticker':'A','weight':1.25}~{'ticker':'7203','weight':-0.25}~",
        "[{'A':1.25,'7203':-0.25}]",
        "[['A',1.25],['7203',-0.25]]",
        "{'A':{'weight':1.25,'price':7},'7203':{'weight':-0.25,'price':9}}",
        "{'price':{'A':7,'7203':9},'weight':{'A':1.25,'7203':-0.25}}",
        "{'ticker':{'0':'A','1':'7203'},'weight':{'0':1.25,'1':-0.25}}",
        "{'0':{'ticker':'A','weight':1.25},'1':{'ticker':'7203','weight':-0.25}}",
        "{'3':{'ticker':'A','weight':1.25},'1':{'ticker':'7203','weight':-0.25}}",
        "{'ticker':{'5':'A','2':'7203'},'weight':{'5':1.25,'2':-0.25}}",
        "{'ticker':['A','7203'],'weight':[1.25,-0.25]}",
        "{'A':[1.25],'7203':[-0.25]}",
        "{'name':null,'index':['A','7203'],'data':[1.25,-0.25]}",
        "{'columns':['ticker','weight'],'index':[0,1],'data':[['A',1.25],['7203',-0.25]]}",
        "{'schema':{'fields':[{'name':'index'}]},'data':[{'index':'A','values':1.25},{'index':'7203','values':-0.25}]}",
        "{'exported':'today'}~asset,weight~A,1.25~7203,-0.25",
        "[2024-01-31] Holdings~asset,weight~A,1.25~7203,-0.25",
      })
  void eachUsualFormGivesTheSameWeights(String text) {
    assertThat(read(text)).containsExactly(1.25, 0, -0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'A':0.5,~'A':0.5}                         | line 2: the key "A" appears twice
          {'A':0.5,'a':0.5}                          | a appears twice
          {'A':0.5,'Zed':0.5}                        | entry 2: "Zed" is not one of
          {'A':0.5,'B':null}                         | "B" is "null", which is not a number
          {'A':NaN}                                  | "A" is "NaN"
          {'A':-Infinity}                            | not a number
          {'A':true}                                 | not a number
          {'A':1e999}                                | not a number
          {'A':0.5,'B':[1]}                          | not a number
          [{'ticker':'A','weight':1},{'ticker':'B'}] | "B" is missing
          {'A':0.5,~'B':0.                           | line 2
          {'A':0.5,'B':0.5                           | cut short
          {'A':0.5,}                                 | faulty
          {'A':0.5}~{'B':                            | cut short
          [0.5,0.5]                                  | by an asset's name
          {}                                         | no weights
          {'A':0.5,'bonds':{'B':0.5}}                | on one level
          {'stocks':{'A':0.5},'bonds':{'B':0.5}}     | 2 columns
          {'weights':{'A':0.5},'hedges':{'B':0.5}}   | "B" is missing
          {'x':{'weights':{'A':1}},'y':{'weights':{'B':1}}} | under each of x, y
          {'points':[{'weights':{'A':1}},{'weights':{'B':1}}]} | Give one portfolio
          {'ticker':['A','B'],'weight':[1]}          | different lengths
          {'index':['A','B'],'data':[1]}             | different lengths
          {'shares':{'A':100,'B':20}}                | numbers of shares
          { 'A' : 0.5 ,~'B' : 0.5~}                  | as JSON than as a table
          """)
  void aFaultIsNamed(String text, String cause) {
    assertThat(refusal(() -> read(text))).contains("in.json", cause);
  }

  @Test
  void depthAndSizeAreLimited() {
    assertThat(refusal(() -> read("[".repeat(100_000)))).contains("32 deep");
    assertThat(refusal(() -> read("[" + "1,".repeat(600_000) + "1]"))).contains("500,000 values");
    assertThat(refusal(() -> read("{'A':1" + " ".repeat(17 << 20) + "}"))).contains("16 MB");
  }

  @Test
  void keysThatAreNotReadAreNamed() {
    Transcript transcript = new Transcript(Listener.SILENT);
    AssetValues.weights(json("{'leverage':2,'weights':{'A':1}}"), ASSETS, transcript);
    assertThat(transcript.warnings()).singleElement().asString().contains("key \"leverage\"");
  }

  private static double[] read(String text) {
    return AssetValues.weights(json(text), ASSETS, Listener.SILENT);
  }

  private static Source json(String text) {
    return Source.of("in.json", text.replace('\'', '"').replace('~', '\n'));
  }
}
