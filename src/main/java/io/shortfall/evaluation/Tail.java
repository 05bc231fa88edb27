package io.shortfall.evaluation;

import io.shortfall.scenario.Summary;
import io.shortfall.scenario.TailMass;

/**
 * The worst 1 - β of the probability.
 *
 * @param beta the confidence level
 * @param mass the tail's part of {@link Summary#mass}: q(1 - β) where scenarios are equally likely
 */
public record Tail(double beta, double mass) {
  /** Takes β as the decimal that was typed. */
  public static Tail of(double beta, Summary summary) {
    return new Tail(beta, TailMass.of(beta, summary.mass()));
  }

  /** Tells whether scenarios of this total mass fit inside the tail. */
  public boolean holds(double scenarioMass) {
    return scenarioMass <= TailMass.room(mass);
  }
}
