/**
 * Signs a night's folder, and checks a folder or a chain of them. Start at {@link
 * io.shortfall.seal.Sealer} and {@link io.shortfall.seal.FolderAuditor}; {@code docs/seals.md}
 * describes the files.
 */
@Internal
package io.shortfall.seal;

import io.shortfall.api.Internal;
