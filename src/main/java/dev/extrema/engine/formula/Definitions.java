package dev.extrema.engine.formula;

import dev.extrema.engine.spec.Fault;
import dev.extrema.engine.spec.Faults;
import dev.extrema.engine.spec.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts definitions in an order in which each comes after those that it uses. */
final class Definitions {
    private static final int MOST_NAMES_SHOWN = 10;

    /** A definition under way, and its mentions of others that are yet to be followed. */
    private record Visit(String name, Iterator<Token> mentions) {}

    private Definitions() {}

    /** A depth-first search with a stack of its own, since a chain of definitions may be thousands long. */
    static Set<String> inOrder(Map<String, ?> definitions, Faults faults) {
        Set<String> ordered = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>();
        for (String root : definitions.keySet()) {
            if (seen.add(root)) {
                path.addLast(visit(root, definitions));
            }
            while (!path.isEmpty()) {
                Visit current = path.getLast();
                if (!current.mentions().hasNext()) {
                    ordered.add(path.removeLast().name());
                    continue;
                }
                Token mention = current.mentions().next();
                if (seen.add(mention.text())) {
                    path.addLast(visit(mention.text(), definitions));
                } else if (!ordered.contains(mention.text())) {
                    faults.add(new Fault("definitions." + current.name(), cycle(path, mention), mention.column()));
                    ordered.add(path.removeLast().name());
                }
            }
        }
        return ordered;
    }

    private static Visit visit(String name, Map<String, ?> definitions) {
        List<Token> mentions = new ArrayList<>();
        List<Token> tokens = definitions.get(name) instanceof String text ? tokensOrNone(text) : List.of();
        for (int i = 0; i + 1 < tokens.size(); i++) {
            String word = tokens.get(i).text();
            boolean call = tokens.get(i + 1).is("(") && BuiltIns.NAMES.contains(word);
            if (definitions.containsKey(word) && !call) {
                mentions.add(tokens.get(i));
            }
        }
        return new Visit(name, mentions.iterator());
    }

    private static List<Token> tokensOrNone(String text) {
        try {
            return Lexer.tokens(text);
        } catch (FormulaError reportedWhenParsed) {
            return List.of();
        }
    }

    private static String cycle(Deque<Visit> path, Token mention) {
        List<String> names = path.stream()
                .map(Visit::name)
                .dropWhile(name -> !name.equals(mention.text()))
                .limit(MOST_NAMES_SHOWN + 1)
                .toList();
        String route = String.join(" -> ", names) + (names.size() > MOST_NAMES_SHOWN ? " -> ..." : "");
        return "%s is defined by way of itself, in the cycle %s -> %s; write one of them without the others"
                .formatted(Wording.show(mention.text()), route, mention.text());
    }
}
