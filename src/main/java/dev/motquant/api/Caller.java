package dev.motquant.api;

import dev.motquant.job.Owner;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Who sent the request that this thread is serving. */
final class Caller {

    private Caller() {}

    static Owner current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getPrincipal() instanceof Owner owner ? owner : Owner.ANYONE;
    }
}
