package io.shortfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Follows the first advice in each message about a small file, and must get the figures of a clean
 * file. In a file's text, a tilde stands for a line end.
 */
class AdviceTest {
  private static final String WORD = "(?:'[^']*'|\"'\")+|\\S+";
  private static final Pattern OPTIONS =
      Pattern.compile("(?:--(?:column|percent|beta) (?:" + WORD + ") ?)+");

  private static Desk desk;
  private static int runs;

  @BeforeAll
  static void archives(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    desk.archive(60);
    StringBuilder history = new StringBuilder("Date,A,B,C,D\n");
    LocalDate day = LocalDate.of(2024, 1, 1);
    for (double[] row : Desk.market(40)) {
      day = day.plusDays(1);
      history
          .append(day)
          .append(',')
          .append(Arrays.toString(row).replaceAll("[\\[\\] ]", ""))
          .append('\n');
    }
    desk.write("history.csv", history.toString());
    desk.succeeds("import @history.csv --kind returns --out @history");
    desk.write("books.csv", "book,asset,amount\nF/X,A,9000\nF/Y,B,5000\n");
    desk.write("mandate.yaml", "turnover: {from: day=1/held now.csv, max: 0.2}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Ticker,Side,Weight~A,Long,0.5~B,Short,0.2~C,Long,0.3                  | A,0.5~B,-0.2~C,0.3
          Titel;Richtung;Gewicht~A;Kauf;0,5~B;Verkauf;0,2                       | A,0.5~B,-0.2
          Titre,Sens,Poids~A,Achat,0.5~B,Vente,0.2~C,,0.1                       | A,0.5~B,-0.2~C,0.1
          Ticker,L/S,Weight~A,L,0.5~B,S,0.2~Total,,0.7                          | A,0.5~B,-0.2
          Ticker,x,Weight~A,+1,0.5~B,-1,0.2~C,1,0.3                             | A,0.5~B,-0.2~C,0.3
          Ticker,x,Weight~A,+,0.5~B,-,0.2                                       | A,0.5~B,-0.2
          Ticker,Short?,Weight~A,FALSE,0.5~B,TRUE,0.2                           | A,0.5~B,-0.2
          Ticker,\u65B9\u5411,Weight~A,\u591A,0.5~B,\u7A7A,0.2                  | A,0.5~B,-0.2
          Ticker,Type,Weight~A,Equity long,0.5~B,SHORT (hedge),0.2              | A,0.5~B,-0.2
          A,Long,0.5~B,Short,0.2                                                | A,0.5~B,-0.2
          A,B~Long,Short~0.5,0.2                                                | A,0.5~B,-0.2
          Ticker,Rating,Weight~A,Buy,-0.5~B,Sell,0.2                            | A,-0.5~B,0.2
          Ticker,Active Weight,Port. Wgt~A,-0.05,0.25~B,0.05,0.35~C,0,0.4       | A,0.25~B,0.35~C,0.4
          Ticker,Active Weight,Port. Wgt~A,-5,25~B,5,35~C,0,40                  | A,0.25~B,0.35~C,0.4
          Ticker,Index weight,"Fund's, a=b"~A,0.5,0.25~B,0.5,0.75               | A,0.25~B,0.75
          Ticker,Weight change,Udzial~A,0.02,0.25~B,0.01,0.75                   | A,0.25~B,0.75
          Ticker,Kurs,Anteil,Dir~A,17.5,25,1~B,230,75,-1                        | A,0.25~B,-0.75
          Ticker,Weight,Weight~A,0.05,0.25~B,0.01,0.75                          | A,0.25~B,0.75
          x,A,B~Change,0.1,-0.1~Now,0.25,0.75                                   | A,0.25~B,0.75
          Date,A,B~2024-01-31,0.5,0.5~2024-02-29,0.25,0.75                      | A,0.25~B,0.75
          Symbol,Shares,Price~A,100,12.5~B,20,50                                | A,1250~B,1000
          Symbol,Qty,Last,Bewertung~A,100,12.5,1250~B,20,50,1000                | A,1250~B,1000
          Symbol,Price,Quantity,Side~A,12.5,100,Buy~B,50,20,Sell                | A,1250~B,-1000
          Ticker,Weight~A,25~B,75                                               | A,0.25~B,0.75
          Ticker,Value,Unit~A,1.1,USD m~B,250,USD k                             | A,1100000~B,250000
          Date,Ticker,Weight~2024-02-29,A,0.25~2024-02-29,B,0.75~2024-01-31,A,1 | A,0.25~B,0.75
          {"A":{"side":"long","weight":0.5},"B":{"side":"short","weight":0.2}}  | A,0.5~B,-0.2
          {"active":{"A":0.1,"B":-0.1},"held":{"A":25,"B":75}}                  | A,0.25~B,0.75
          """)
  void weights(String download, String clean) throws IOException {
    follow("risk @a --weights @in.csv", "in.csv", download, clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Portfolio,Ticker,Market Value~F/X,A,900~F/Y,B,-50                            | amount~F/X,A,900~F/Y,B,-50
          Holdings by book~~Name,Kod,Konto,Ilosc,Cena,Wartosc~a,A,F/X,9,2.5,22.5~b,B,F/Y,4,7,28 | amount~F/X,A,22.5~F/Y,B,28
          Desk,Symbol,Shares,Price,B/S~X,A,100,2.5,B~Y,B,10,7,S                        | amount~X,A,250~Y,B,-70
          Fund,Ticker,Weight~X,A,25~X,B,75                                             | weight~X,A,0.25~X,B,0.75
          book,asset,amount,x~F,A,5,Long~F,B,7,Short                                   | amount~F,A,5~F,B,-7
          book,asset,weight,amount~F,A,0.5,50~F,B,0.5,50                               | amount~F,A,50~F,B,50
          book,asset,Index weight,Fund weight~F,A,0.5,0.25~F,B,0.5,0.75                | weight~F,A,0.25~F,B,0.75
          book,asset,weight,Benchmark weight~F,A,0.25,0.5~F,B,0.75,0.5                 | weight~F,A,0.25~F,B,0.75
          book,asset,amount~F,A,5%                                                     | weight~F,A,0.05
          book,asset,Amount (shares),Price~F,A,100,2.5                                 | amount~F,A,250
          book,asset,Amount,Koers,Waarde~F,A,100,2.5,250~F,B,10,7,70                   | amount~F,A,250~F,B,70
          book,asset,amount,Unit~F,A,1.5,m~F,B,20,k                                    | amount~F,A,1500000~F,B,20000
          Day,book,asset,amount~30/01/2024,F,A,1~30/01/2024,F,B,2~31/01/2024,F,A,3~31/01/2024,F,B,4 | amount~F,A,3~F,B,4
          book,asset,amount,Quoted in~F,A,5,USD~F,B,7,EUR                              | amount~F,A,5~F,B,7
          """)
  void books(String download, String clean) throws IOException {
    follow("risk @a --books @in.csv", "in.csv", download, "book,asset," + clean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Desk,Metric,Level,Threshold~F/X,VaR,95%,1500~F,ES,95%,2000
          book,measure,beta,limit,Warning limit~F/X,var,0.95,1500,1200~F,cvar,0.95,2000,1600
          book,measure,beta,Soft limit,Hard limit~F/X,var,0.95,1200,1500~F,cvar,0.95,1600,2000
          book,measure,beta,limit,Unit~F/X,var,0.95,1.5,USD k~F,cvar,0.95,2000,USD
          book,measure,beta,limit,Scale~F/X,var,0.95,1.5,1000~F,cvar,0.95,0.002,1000000
          book,measure,beta,limit,Set~F/X,var,0.95,1500,2024-03-01~F,cvar,0.95,2000,2024-03-01~F,cvar,0.95,9,2023-03-01
          """)
  void limits(String download) throws IOException {
    follow(
        "risk @a --books @books.csv --limits @in.csv",
        "in.csv",
        download,
        "book,measure,beta,limit~F/X,var,0.95,1500~F,cvar,0.95,2000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          risk @a --weights equal --benchmark @in.csv | Ticker,Weight,Benchmark Weight~A,0.5,0.25~B,0.5,0.75 | A,0.25~B,0.75
          risk @a --weights equal --limits @in.csv    | measure,beta,limit,unit~var,95,2.5,%                 | measure,beta,limit~var,95,0.025
          risk @a --weights equal --stress @in.csv    | scenario,A,B~Crash,-20,5                             | scenario,A,B~Crash,-0.2,0.05
          optimize @a --expected-returns @in.csv      | asset,Value,Return p.a.~A,9,1%~B,8,2%~C,7,3%~D,6,4%  | A,0.01~B,0.02~C,0.03~D,0.04
          optimize @a --objective risk-parity --risk-budgets @in.csv | asset,Weight,Budget set~A,1,4~B,2,3~C,3,2~D,9,1 | A,4~B,3~C,2~D,1
          risk @a --weights equal --loss market-impact:rate=0.01,from=@in.csv | asset,x,weight~A,Long,0.5~B,Short,0.2 | A,0.5~B,-0.2
          backtest @history --window 30 --weights @in.csv | asset,x,weight~A,Long,0.5~B,Short,0.2            | A,0.5~B,-0.2
          backtest @history --window 30 --books @in.csv   | Portfolio,Ticker,Market Value~F,A,900            | book,asset,amount~F,A,900
          backtest @in.csv --beta 0.99 | Stichtag,Risiko,Ergebnis~2024-01-15,100,-150~2024-01-16,90,20       | date,pnl,var~2024-01-15,-150,100~2024-01-16,20,90
          backtest @in.csv --beta 0.99 | date,pnl,VaR 95%,VaR 99%~2024-01-15,-80,70,100~2024-01-16,20,60,90  | date,pnl,var~2024-01-15,-80,100~2024-01-16,20,90
          backtest @in.csv --beta 0.99 | date,Desk,pnl,var~2024-01-15,X,-150,100~2024-01-15,Y,20,90          | date,book,pnl,var~2024-01-15,X,-150,100~2024-01-15,Y,20,90
          """)
  void otherFiles(String command, String download, String clean) throws IOException {
    follow(command, "in.csv", download, clean);
  }

  @Test
  void aMandatesFileIsNamedByItsPath() throws IOException {
    follow(
        "optimize @a --mandate @mandate.yaml",
        "day=1/held now.csv",
        "asset,Active weight,Held~A,5,25~B,-5,75",
        "A,0.25~B,0.75");
  }

  @Test
  void sharesWithoutPricesNeedThem() throws IOException {
    String command = "risk @a --weights @in.csv";
    write("in.csv", "A,1250~B,1000");
    String right = run(command, "").out();
    write("in.csv", "Symbol,Shares~A,100~B,20");
    String message = run(command, "").err();
    assertThat(message).contains("error:", "\"Shares\"", "Add a column Price");
    write("in.csv", "Symbol,Shares,Price~A,100,12.5~B,20,50");
    assertThat(run(command, firstAdvice(message)).out()).isEqualTo(right);
  }

  @Test
  void aLimitGetsItsLevelAndItsBooks() throws IOException {
    write("in.csv", "book,measure,beta,limit~F,var,0.9,1500");
    assertThat(run("risk @a --weights equal --limits @in.csv", "").err()).contains("Give --books");
    String command = "risk @a --books @books.csv --limits @in.csv";
    assertThat(run(command, firstAdvice(run(command, "").err())).out())
        .isEqualTo(run(command, "--beta 0.95,0.9").out())
        .contains("1500");
  }

  @Test
  void anAssetWithNoBudgetIsLeftOutOfTheImport() throws IOException {
    write("in.csv", "A,1~B,1");
    assertThat(run("optimize @a --objective risk-parity --risk-budgets @in.csv", "").err())
        .contains("C, D", "--columns");
    desk.succeeds("import @returns.csv --kind returns --columns A,B --out @two");
    String command = "optimize @two --objective risk-parity";
    assertThat(run(command + " --risk-budgets @in.csv", "").out())
        .isNotEmpty()
        .isEqualTo(run(command, "").out());
  }

  private static void follow(String command, String file, String download, String clean)
      throws IOException {
    write(file, clean);
    Desk.Ran right = run(command, "");
    assertThat(right.exit()).as(right.err()).isZero();
    write(file, download);
    Desk.Ran ran = run(command, "");
    String advice = "";
    // One message tells of one doubt, and a file may give two.
    for (int round = 0;
        round < 2 && (round == 0 || ran.exit() != 0 || ran.err().contains("--percent"));
        round++) {
      advice += " " + firstAdvice(ran.err());
      ran = run(command, advice);
    }
    assertThat(ran.out()).as("%s%n%s", advice, ran.err()).isEqualTo(right.out());
    write(file, "");
    desk.succeeds("verify @run" + runs);
    desk.succeeds("replay @run" + runs);
  }

  private static String firstAdvice(String told) {
    String message = told.contains("error:") ? told.substring(told.indexOf("error:")) : told;
    Matcher options = OPTIONS.matcher(message);
    assertThat(options.find()).as(told).isTrue();
    return options.group();
  }

  private static void write(String file, String text) throws IOException {
    desk.write(file, text.replace('~', '\n') + "\n");
  }

  /** Runs a command with further options, which are quoted as for a shell. */
  private static Desk.Ran run(String command, String quoted) {
    String line =
        command
            + (command.startsWith("backtest") ? "" : " --engine direct")
            + " --json --out @run"
            + ++runs;
    List<String> words = new ArrayList<>();
    Splitter.on(' ').split(line).forEach(word -> words.add(word.replace("@", desk.folder() + "/")));
    words.addAll(List.of(ExtraOptions.NAME, quoted));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Main main = new Main(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
    main.setConf(new Configuration());
    int exit = main.run(words.toArray(String[]::new));
    return new Desk.Ran(exit, out.toString(UTF_8), err.toString(UTF_8));
  }
}
