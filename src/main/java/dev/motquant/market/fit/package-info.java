/** Whether a martingale fits some quotes, which to drop if none does, and smooth laws that fit the rest. */
package dev.motquant.market.fit;
