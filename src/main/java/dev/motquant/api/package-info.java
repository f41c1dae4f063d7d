/** Stateless controllers, and the translation of refusals into problem responses. */
package dev.motquant.api;
