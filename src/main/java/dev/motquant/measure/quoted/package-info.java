/** Laws implied by option prices: quoted calls, smiles and SVI slices. */
package dev.motquant.measure.quoted;
