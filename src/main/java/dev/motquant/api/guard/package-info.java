/**
 * What stands between a client and a controller: a request's ID and API key, its key's share of the threads, room for
 * its body, and the limits on how slowly it may be sent or its answer read.
 */
package dev.motquant.api.guard;
