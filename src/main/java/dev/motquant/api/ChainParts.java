package dev.motquant.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a controller's method that reads a {@link ChainForm}, so that the OpenAPI document shows the form. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface ChainParts {

    /** Records of the fields that this route takes besides those of every upload. */
    Class<?>[] value() default {};
}
