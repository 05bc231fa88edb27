/**
 * What a dataset's columns mean, as the driver finds it from the options and the first rows, and
 * the reading of rows by that plan. Start at {@link io.shortfall.dataset.plan.Plan}.
 *
 * <p>{@code Planner} makes the plan from a {@code RowSample}, and each task follows it with a
 * {@code RowReader}.
 */
@Internal
package io.shortfall.dataset.plan;

import io.shortfall.api.Internal;
