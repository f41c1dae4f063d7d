/** What a request passes before it reaches a controller: its ID, its API key, and room for its body. */
package dev.motquant.api.guard;
