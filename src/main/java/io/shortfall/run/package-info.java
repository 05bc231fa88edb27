/**
 * A run's record: save, resume, verify, replay. {@link io.shortfall.run.Problem} turns options into
 * the driver's arguments, {@link io.shortfall.run.Runner} solves it into a folder, and {@link
 * io.shortfall.run.Auditor} checks that folder later, and {@link io.shortfall.run.ArchiveAudit} its
 * archive. Start at {@code Runner}; {@code docs/run-format.md} describes the files.
 */
@Internal
package io.shortfall.run;

import io.shortfall.api.Internal;
