package io.shortfall.api;

/**
 * The PEM files of an Ed25519 key pair. Later releases may add components.
 *
 * @param privateKey the path of the one that seals
 * @param publicKey the path of the one that verifies
 * @param key the SHA-256 of the public key in DER, by which seals are listed
 */
public record KeyFiles(String privateKey, String publicKey, String key) {}
