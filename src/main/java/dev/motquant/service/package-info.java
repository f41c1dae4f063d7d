/** The service layer: each calculation takes a request to its certified result. */
package dev.motquant.service;
