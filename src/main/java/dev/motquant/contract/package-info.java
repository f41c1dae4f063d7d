/**
 * The records that requests and responses are made of, with their JSON names, their descriptions and the checks on their
 * fields. What a record means is worked out in {@code service}.
 */
package dev.motquant.contract;
