package dev.extrema.web;

import java.util.List;

/**
 * Who is asking. A controller takes it as a parameter, and every stored thing is filed under an owner's name.
 *
 * @param name what new work is filed under
 * @param sees the names whose work this owner may read and change
 */
public record Owner(String name, List<String> sees) {
    /** Everyone, on a service without keys. */
    public static final Owner LOCAL = new Owner("", List.of(""));

    public boolean owns(String filedUnder) {
        return sees.contains(filedUnder);
    }
}
