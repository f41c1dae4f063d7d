/** The parts of the discretiser: a request's defaults and sizes, its cells and coupling, and the methods that use them. */
package dev.motquant.service.discretisation;
