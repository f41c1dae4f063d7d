/** The records that requests and responses are made of, with their JSON names and their descriptions. */
package dev.motquant.contract;
