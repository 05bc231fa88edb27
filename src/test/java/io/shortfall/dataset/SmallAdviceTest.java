package io.shortfall.dataset;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** As {@link AdviceTest}, for the refusals that a few rows are enough to bring about. */
class SmallAdviceTest {
  @TempDir Path folder;

  /**
   * Small tables that all hold the returns 0.25, -0.25 of one asset and 0.5, 0.25 of another. A
   * tilde ends a line, and a plus sign between blanks a file of a folder. Where the advice leaves a
   * choice, the last cell is what the user makes of it.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A;B~16;1,000~20;1,500~15;1,875~ | prices | --decimal point |
          A;B~0,25;0,5~-0,25;0,25~ | returns --decimal point | --decimal | --decimal comma
          d,A,B~01/03/2024,-.25,.25~02/01/2024,.25,.5~ | returns | --date-format dmy |
          d,A,B~2024-03-01,-.25,.25~13/01/2024,.25,.5~ | returns | --date-format dmy |
          Date,A,B~spring,16,4~summer,20,6~winter,15,7.5~ | prices | --label-column none |
          T,A,B~1,16,4~2,20,6~3,15,7.5~ | prices | --label-column T |
          7203,6758~.25,.5~-.25,.25~ | returns | --header yes |
          A,B~.25,.5~,1~-.25,.25~ | returns | --missing drop-rows |
          A,B~.25,.5~1~-.25,.25~ | returns | --missing drop-rows |
          A,B~.25,.5~1,halted~-.25,.25~ | returns --missing drop-rows | --missing-marks | --missing-marks halted
          A,B,C~.25,.5,1.5bp~-.25,.25,2.5bp~ | returns | --ignore-columns C |
          A,B,B~.25,.5,.5~-.25,.25,.25~ | returns | --ignore-columns 3 |
          A,,B~.25,.7,.5~-.25,.3,.25~ | returns | --ignore-columns 2 |
          A,B~.25,.5~-.25,.25~ | prices | --kind returns |
          A,B~25,50~0,0~-25,25~0,0~ | returns --horizon 2 --windows disjoint | --percent |
          A,B~.25,.5~-.25,.25~ | returns --horizon 3 | Shorten --horizon | --horizon 1
          A,B,C~.25,.5,~-.25,.25,~ | returns --missing drop-rows | --columns | --columns A,B
          A,B~.25,.5~,1~1,~-.25,.25~ | returns --missing drop-assets | Try drop-rows | --missing drop-rows
          A,B~1,1~.25,.5~-.25,.25~ | returns --from 2024-01-01 | --last | !--from --last 2
          Date,A,B~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns --from 2025-01-01 | Widen --from | --from 2024-01-01
          A,B,prob~.25,.5,0~-.25,.25,0~ | returns --columns A,B | --probability-column | --probability-column none
          A,B,prob~.25,.5,-1~-.25,.25,2~ | returns --columns A,B | --probability-column | --probability-column none
          A:B~.25:.5~-.25:.25~ | returns | --separator | --separator :
          A,B~.25,.5~-.25,.25~ | returns --sheet One | Leave out --sheet | !--sheet
          Date,A,B~2024-01-15,1,1~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns | --repeated-dates last |
          Date,A,B~2024-01-15,.25,.5~2024-01-15,-.25,.25~ | returns | --label-column none |
          Date,Fall,A,B~2024-01-15,up,.25,.5~2024-01-15,down,-.25,.25~ | returns | --label-column Fall |
          Date,Art,v,w~2024-01-15,A,.25,1~2024-01-15,B,.5,1~2024-01-16,A,-.25,1~2024-01-16,B,.25,1~ | returns | --value-column | --value-column v
          Date,ticker,Art,v~2024-01-15,A,x,.25~2024-01-15,A,y,9~2024-01-15,B,x,.5~2024-01-16,A,x,-.25~2024-01-16,B,x,.25~ | returns | --where Art=x |
          Date,ticker,ret,w~2024-01-15,A,.25,1~2024-01-15,B,.5,1~2024-01-16,A,-.25,1~2024-01-16,B,.25,1~ | prices | --kind returns |
          Date,A.Open,A.Close,B.Open,B.Close~2024-01-15,1,16,1,4~2024-01-16,1,20,1,6~2024-01-17,1,15,1,7.5~ | returns | --kind prices |
          ,A,,B,~Date,x,y,x,y~2024-01-15,.25,1,.5,1~2024-01-16,-.25,1,.25,1~ | returns | --value-column | --value-column x
          Date,A,Settles,B~2024-01-15,.25,2024-01-17,.5~2024-01-16,-.25,2024-01-18,.25~ | returns | --label-column 1 |
          k,s,v~1.5,A,.25~1.5,B,.5~2.5,A,-.25~2.5,B,.25~ | returns --asset-column s | --label-column | --label-column k
          k,s,v~1.5,A,.25~1.5,B,.5~2.5,A,-.25~2.5,B,.25~ | returns --layout long | --label-column | --label-column k --asset-column s --value-column v
          s,k,v~A,up,.25~B,up,.5~A,down,-.25~B,down,.25~ | returns --asset-column s --where s=A --where s=B | --label-column | --label-column k
          s,d,x,y~A,p,.25,-.25~B,q,.5,.25~ | returns --layout vectors | --asset-column | --asset-column s
          s,x,y~A,.25,-.25~B,.5,.25~ | returns --group-by s | --layout vectors |
          s,n,s1,s2~A,9.5,.25,-.25~B,7.5,.5,.25~ | returns --layout vectors | --ignore-columns | --ignore-columns n
          s,v~A,.25;-.25~B,.5;.25~ | returns --layout vectors --asset-column s | --vector-column | --vector-column v
          s,v,w~A,1;.25;-.25,1;2;3~B,1;.5;.25,1;2;3~ | returns --layout vectors --last 2 | --vector-column | --vector-column v --asset-column s
          s,k,v~A,x,.25;-.25~A,y,1;2;3~B,x,.5;.25~ | returns --vector-column v --asset-column s | --where | --where k=x
          s,k,v~A,x,.25;-.25~,y,1;2~B,x,.5;.25~ | returns --vector-column v --asset-column s | --where | --where k=x
          k,s,v~x,A,.25;-.25~x,B,.5;.25~ | returns --vector-column v --asset-column k | --asset-column | --asset-column s
          s,v~A,1;.25;-.25~B,1;.5;.25~ | returns --vector-column v --asset-column s --to 2024-01-01 | --last | !--to --last 2
          A,3,7~B,.25,-.25~C,.5,.25~ | returns --layout vectors | --header yes |
          s,x,y~A,.25,-.25~ + s,x,y~B,.5,.25~ | returns | --layout vectors |
          s,2024-01-15,2024-01-16~A,.25,-.25~ + s,2024-01-15,2024-01-16~B,.5,.25~ | returns | --layout vectors |
          Date,A,B~2024-01-15,1,1~ + Date,A,B~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns | --repeated-dates | --repeated-dates last
          trial,A,B~1,.25,.5~ + trial,A,B~1,-.25,.25~ | returns | --label-column none --ignore-columns trial |
          Date,Firm,ticker,Art,v~2024-01-15,F,A,x,.25~2024-01-15,F,A,y,9~2024-01-15,F,B,x,.5~2024-01-16,F,A,x,-.25~2024-01-16,F,B,x,.25~ | returns | --where Art=x |
          Date,A,Due,B~2024-01-15,.25,2024-02-01,.5~ + Date,A,Due,B~2024-01-16,-.25,2024-02-01,.25~ | returns | --label-column | --label-column Date
          Date,ticker,v~2024-01-15,A,.25~2024-01-15,B,.5~ + Date,ticker,v~2024-01-16,A,-.25~2024-01-16,B,.25~ | returns --where ticker=C | --where | --where ticker=A --where ticker=B
          Date,A,B~2024-01-15,.25,.5~ + Date,A,B~2024-01-16,-.25,.25~ | returns --from 2025-01-01 | --from | --from 2024-01-01
          Date,ticker,v~2024-01-15,A,.25~2024-01-15,B,.5~2024-01-16,A,-.25~2024-01-16,B,.25~ | returns --from 2025-01-01 | --from | --from 2024-01-01
          s,2024-01-15,2024-01-16~A,.25,-.25~B,.5,.25~ | returns --layout vectors --from 2025-01-01 | --from | --from 2024-01-01
          Date,A,B~2024-01-15,.25,.5~2024-01-16,-.25,.25~ | returns --from 2024-02-01 --to 2024-01-01 | Swap them | --from 2024-01-01 --to 2024-02-01
          16,8~20,12~15,15~ | prices | --separator , |
          s,x,y~A,.25,-.25~B,.5,.25~ | returns --layout wide --group-by s | --layout long or vectors | --layout vectors
          s,v~A,.25;-.25~B,.5;.25~ | returns --layout long --vector-column v --asset-column s | --layout vectors |
          s,x,y~A,.25,-.25~B,.5,.25~ | returns --layout vectors --label-column s | Leave that option out | !--label-column
          s,v~A,.25;-.25~B,.5;.25~ | returns --vector-column v --asset-column s --ignore-columns s | Leave out --ignore-columns | !--ignore-columns
          s,v,w~A,.25;-.25,~B,.5;.25,~ | returns --vector-column w --asset-column s | Check --vector-column | --vector-column v
          k,s,v~up,A,.25~up,B,.5~down,A,-.25~down,B,.25~ | returns --layout long --asset-column none | --asset-column | --asset-column s
          v,x~.25;.5;9,1.5~-.25;.25;9,2.5~ + v,x~ | returns --layout wide --separator , --columns A1,A2 | --vector-column | --vector-column v
          id=1/part-0.csv := k,v~up,.25~down,-.25~ + id=2/part-0.csv := k,v~up,.5~down,.25~ | returns --layout wide --label-column k --columns v,id | --layout long | --layout long --asset-column id !--columns
          Date,A,B~5 lis 2024,.25,.5~6 lis 2024,-.25,.25~ | returns | --date-format dmy, | --date-format dmy,pl
          A,B~.25,.5~1,1~ + A,B~1,halted~-.25,.25~ | returns --missing drop-rows --missing-marks 1 | --missing-marks | --missing-marks 1,halted
          A;B~16;1,000~20;1,500~ + A;B~15;1,875~ | prices | --decimal point |
          A.csv := Date,p,q~2024-01-15,.25,1~2024-01-16,-.25,1~ + B.csv := Date,p~2024-01-15,.500000000000000000~2024-01-16,.25~ | returns | --value-column | --value-column p
          k,run,s,v~up,x,A,.25~up,x,B,.5~down,x,A,-.25~down,x,B,.25~ | returns --layout long --group-by s | --label-column | --label-column k
          """)
  void ofASmallTable(String text, String given, String advice, @Nullable String typed)
      throws IOException {
    Advice.follow(
        folder,
        text.replace('~', '\n'),
        given,
        advice,
        typed,
        new double[] {0.25, -0.25},
        new double[] {0.5, 0.25});
  }
}
