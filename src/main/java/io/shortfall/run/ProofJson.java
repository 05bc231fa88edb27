package io.shortfall.run;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.shortfall.certificate.BranchProof;
import io.shortfall.certificate.Proof;
import io.shortfall.certificate.TailFractions;
import io.shortfall.evaluation.Figures;
import io.shortfall.evaluation.Point;
import io.shortfall.text.JsonObject;
import io.shortfall.text.MalformedJsonException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The keys of a proof in {@code evidence.json}. Format 2 adds {@code terms}, and to each envelope
 * the index of its term, so a program that reads format 1 finds every key where it was.
 */
final class ProofJson {
  private record Priced(double beta, double multiplier) {}

  private ProofJson() {}

  static JsonObject write(Proof proof) {
    List<JsonObject> envelopes = new ArrayList<>();
    double[] mixture = {};
    for (int k = 0; k < proof.terms().size(); k++) {
      for (TailFractions fractions : proof.terms().get(k).fractions()) {
        envelopes.add(writeEnvelope(fractions).with("term", k));
      }
      mixture = Doubles.concat(mixture, proof.terms().get(k).mixture());
    }
    return new JsonObject()
        .with(
            "terms",
            proof.terms(),
            term ->
                new JsonObject().with("beta", term.beta()).with("multiplier", term.multiplier()))
        .with("envelopes", envelopes)
        .with("mixture", mixture)
        .with("price", proof.price())
        .with("multipliers", proof.multipliers());
  }

  /** A proof of format 1 is for one term: the CVaR of the solution's figures. */
  static Proof read(JsonObject json, int format, List<Figures> risk) {
    List<Priced> terms =
        format == 1
            ? risk.stream().limit(1).map(figures -> new Priced(figures.beta(), 1)).toList()
            : json.objects(
                "terms", term -> new Priced(term.number("beta"), term.number("multiplier")));
    List<Integer> owners =
        json.objects("envelopes", envelope -> format == 1 ? 0 : envelope.integer("term"));
    List<TailFractions> fractions = json.objects("envelopes", ProofJson::readEnvelope);
    double[] mixture = json.numbers("mixture");
    if (mixture.length != owners.size()
        || owners.stream().anyMatch(k -> k < 0 || k >= terms.size())) {
      throw new MalformedJsonException("a proof's terms, envelopes and mixture do not match");
    }
    List<Proof.Term> proven = new ArrayList<>();
    for (Priced term : terms) {
      int[] own =
          IntStream.range(0, mixture.length).filter(k -> owners.get(k) == proven.size()).toArray();
      proven.add(
          new Proof.Term(
              term.beta,
              term.multiplier,
              Arrays.stream(own).mapToObj(fractions::get).toList(),
              Arrays.stream(own).mapToDouble(k -> mixture[k]).toArray()));
    }
    return new Proof(proven, json.number("price"), json.numbers("multipliers"));
  }

  static JsonObject write(BranchProof tree) {
    return new JsonObject()
        .with("splits", Arrays.stream(tree.splits()).asLongStream().toArray())
        .with("leaves", tree.leaves(), ProofJson::write);
  }

  static BranchProof readTree(JsonObject json, int format, List<Figures> risk) {
    return new BranchProof(
        Arrays.stream(json.wholes("splits")).mapToInt(Ints::saturatedCast).toArray(),
        json.objects("leaves", leaf -> read(leaf, format, risk)));
  }

  private static JsonObject writeEnvelope(TailFractions fractions) {
    return new JsonObject()
        .with("point", fractions.point().coordinates())
        .with("above", fractions.above())
        .with("at", fractions.at())
        .with("below", fractions.below())
        .with("exceptions", fractions.exceptions())
        .with("shares", fractions.own());
  }

  private static TailFractions readEnvelope(JsonObject json) {
    double[] point = json.numbers("point");
    if (point.length == 0) {
      throw new MalformedJsonException("a proof's point is empty");
    }
    return new TailFractions(
        Point.of(point),
        json.number("above"),
        json.number("at"),
        json.number("below"),
        json.wholes("exceptions"),
        json.numbers("shares"));
  }
}
