package dev.extrema.request.fit;

import static java.util.Objects.requireNonNullElse;

import dev.extrema.engine.search.Warning;
import dev.extrema.engine.spec.InvalidInput;
import dev.extrema.engine.spec.Wording;
import dev.extrema.request.problem.FitRequest;
import dev.extrema.request.problem.ProblemRequest;
import dev.extrema.request.problem.ProblemRequest.VariableRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the names in a fit's formulas, and in the definitions that those use, into lists, states and parameters. */
public final class ModelNames {
    static final Set<String> TIMES = Set.of("t", "time");

    /** Short names that hardly anyone gives to a parameter. */
    private static final Set<String> AXES = Set.of("x", "y", "z", "t");

    final FitFormulas formulas;
    final List<String> available;

    private final ListNames known;

    final Map<String, @Nullable Object> definitions;

    /** For each name that stands for a list, that list's own name, which may differ in letter case. */
    final Map<String, String> lists = new LinkedHashMap<>();

    /** Those that the request does not declare, in order of first use. */
    final Set<String> parameters = new LinkedHashSet<>();

    /** For each parameter that has a value for each group, the lists whose values make the groups. */
    final Map<String, List<String>> families = new LinkedHashMap<>();

    /** The name of the times; null without rate equations. */
    final @Nullable String time;

    /** The lists whose values are integrated apart. */
    final List<String> by;

    final List<Warning> warnings = new ArrayList<>();

    private final Map<String, VariableRequest> declared = new LinkedHashMap<>();
    private final List<Mention> ofData;
    private final List<Mention> ofModel;
    private final Set<String> used = new LinkedHashSet<>();
    private final Mentions mentions;

    /** @throws InvalidInput with faults by fields within the problem */
    public ModelNames(ProblemRequest request, FitRequest fit) {
        definitions = requireNonNullElse(request.definitions(), Map.of());
        available = definitions.keySet().stream()
                .filter(name -> definitions.get(name) instanceof List<?> items
                        && (items.isEmpty() || !(items.get(0) instanceof List)))
                .toList();
        known = new ListNames(available);
        formulas = new FitFormulas(request, fit, available);
        requireNonNullElse(request.variables(), List.<VariableRequest>of())
                .forEach(variable -> declared.put(String.valueOf(variable.name()), variable));
        mentions = new Mentions(definitions, this::picksByGroup);
        ofData = reachedFrom(Stream.concat(formulas.lefts().values().stream(), formulas.scales.values().stream())
                .toList());
        ofModel = reachedFrom(Stream.of(formulas.rates, formulas.starts, formulas.rights())
                .flatMap(texts -> texts.values().stream())
                .toList());
        Stream.concat(ofModel.stream(), ofData.stream()).forEach(mention -> used.add(mention.name()));
        time = formulas.states.isEmpty() ? null : time(fit.time());
        ofModel.forEach(this::noteFamily);
        by = by(fit.by());
        ofData.forEach(mention -> sort(mention.name(), true));
        ofModel.stream()
                .filter(mention -> !formulas.states.contains(mention.name()))
                .forEach(mention -> sort(mention.name(), false));
        for (Mention mention : reachedFrom(Mentions.constraints(request))) {
            used.add(mention.name());
            if (known.contains(mention.name()) && !declared.containsKey(mention.name())) {
                lists.putIfAbsent(mention.name(), mention.name());
            }
        }
        checkFamilies();
        if (used.contains("e") && !mentions.powerOfE && roleOf("e").equals("constant")) {
            warn("'e' is the constant 2.718..., not a parameter. To fit it, rename it or list it in variables.");
        }
    }

    /** Each name of the model, with what it stands for: a column, a state, a parameter, a definition or a constant. */
    public Map<String, String> roles() {
        Map<String, String> roles = new LinkedHashMap<>();
        Stream.of(lists.keySet(), formulas.states, used)
                .flatMap(Collection::stream)
                .forEach(name -> roles.put(name, roleOf(name)));
        return roles;
    }

    /** The lists for each of whose values a parameter has its own; none if all rows share it. */
    public List<String> groupsOf(String parameter) {
        return families.getOrDefault(parameter, List.of());
    }

    private String roleOf(String name) {
        if (formulas.states.contains(name)) {
            return "state";
        } else if (lists.containsKey(name)) {
            return "column";
        }
        return isParameter(name) ? "parameter" : definitions.get(name) != null ? "definition" : "constant";
    }

    /** The own names of the lists that the fit uses. */
    public Set<String> listsUsed() {
        return new LinkedHashSet<>(lists.values());
    }

    /** Those of them that it computes with, while the others only tell groups apart. */
    public Set<String> listsOfNumbers() {
        return Stream.concat(
                        Stream.ofNullable(time),
                        Stream.concat(ofData.stream(), ofModel.stream())
                                .filter(mention -> mention.label() == null && lists.containsKey(mention.name()))
                                .map(Mention::name))
                .map(this::own)
                .collect(Collectors.toSet());
    }

    String own(String name) {
        return lists.getOrDefault(name, name);
    }

    boolean isParameter(String name) {
        return parameters.contains(name) || declared.containsKey(name);
    }

    boolean uses(String name) {
        return used.contains(name);
    }

    /** The names of the lists whose value in each row the formulas take. On a right side, a state hides a list of its name. */
    List<String> columnsIn(Collection<String> texts, boolean rightSide) {
        return reachedFrom(texts).stream()
                .filter(mention -> !mention.whole() && lists.containsKey(mention.name()))
                .map(Mention::name)
                .filter(name -> !rightSide || !formulas.states.contains(name))
                .distinct()
                .toList();
    }

    /** The groupings of the parameters in the formulas. */
    List<List<String>> groupingsIn(Collection<String> texts) {
        return reachedFrom(texts).stream()
                .filter(this::isOfFamily)
                .map(mention -> families.getOrDefault(mention.name(), List.of()))
                .distinct()
                .toList();
    }

    boolean isOfFamily(Mention mention) {
        return families.containsKey(mention.name()) && !mention.subscripts().isEmpty();
    }

    List<Mention> reachedFrom(Collection<String> texts) {
        return mentions.reachedFrom(texts);
    }

    private String time(@Nullable String given) {
        List<String> usual = available.stream()
                .filter(name -> TIMES.contains(name.toLowerCase(Locale.ROOT)) && !name.equals("T"))
                .toList();
        if (given == null && usual.size() != 1) {
            throw new InvalidInput(
                    "fit.time", "say which column holds the times; the columns are " + Wording.some(available));
        }
        String name = column("fit.time", given == null ? usual.get(0) : given);
        if (formulas.states.contains(name)) {
            throw new InvalidInput("rates." + name, Wording.show(name) + " is the time; choose another name");
        }
        return name;
    }

    private List<String> by(@Nullable String given) {
        if (given == null) {
            // A rate that has a parameter for each group can only be meant for each group apart.
            List<List<String>> inRates = groupingsIn(formulas.ofStates());
            return inRates.size() == 1 ? inRates.get(0) : List.of();
        }
        List<String> columns = (known.contains(given) ? Stream.of(given) : Arrays.stream(given.split(",", -1)))
                .map(name -> column("fit.by", name))
                .toList();
        if (time == null && !families.containsValue(columns)) {
            throw new InvalidInput(
                    "fit.by",
                    "applies to rate equations. To give each group its own parameter, write k[%s] in the model"
                            .formatted(String.join(", ", columns)));
        }
        return columns;
    }

    /** Takes a name that can only be a list's. */
    private String column(String field, String given) {
        String name = given.strip().replace("`", "");
        String own = known.contains(name) ? name : known.alike(name);
        if (own == null) {
            throw new InvalidInput(field, Wording.unknown("column", name, available));
        }
        lists.put(name, own);
        return name;
    }

    /** Whether it is a parameter that is no vector, and yet has names as its subscripts. */
    private boolean picksByGroup(Mention mention) {
        String name = mention.name();
        VariableRequest variable = declared.get(name);
        boolean single =
                variable == null ? definitions.get(name) == null && !known.contains(name) : variable.size() == null;
        return single && !mention.subscripts().isEmpty() && !formulas.states.contains(name);
    }

    private void noteFamily(Mention mention) {
        if (picksByGroup(mention)) {
            List<String> columns = mention.subscriptNames().stream()
                    .map(each -> column("fit.model", each))
                    .toList();
            families.putIfAbsent(mention.name(), columns);
        }
    }

    private void checkFamilies() {
        for (Mention mention : ofModel) {
            List<String> columns = families.get(mention.name());
            if (columns != null
                    && !columns.stream()
                            .map(this::own)
                            .toList()
                            .equals(mention.subscriptNames().stream()
                                    .map(this::own)
                                    .toList())) {
                throw new InvalidInput(
                        "fit.model",
                        "%s is written as %s%s in one place and otherwise in another; write it alike everywhere, or use two names"
                                .formatted(Wording.show(mention.name()), mention.name(), columns));
            }
        }
    }

    /** @param data whether only a list can stand there */
    private void sort(String name, boolean data) {
        boolean constant = name.equals("pi") || name.equals("π") || (name.equals("e") && mentions.powerOfE);
        if (isParameter(name)
                || lists.containsKey(name)
                || ((constant || definitions.get(name) != null) && !known.contains(name))) {
            return;
        }
        String alike = families.containsKey(name) || known.contains(name) ? null : known.alike(name);
        if (known.contains(name)) {
            lists.put(name, name);
        } else if (time != null
                && !data
                && (TIMES.contains(name) || name.equalsIgnoreCase(time))
                && !name.equals("T")) {
            lists.put(name, own(time));
        } else if (alike != null && !used.contains(alike) && (data || meansColumn(name, alike))) {
            lists.put(name, alike);
        } else if (!formulas.states.contains(name) && (!name.equals("e") || used.contains("d"))) {
            parameters.add(name); // after a, b, c and d, e is the next parameter
        }
    }

    /** Whether a name of a right side is the list that is spelt so in another letter case, as time is Time but b need not be B. */
    private boolean meansColumn(String name, String list) {
        if (name.length() > 2) {
            return true;
        }
        // A request that the service has filled in declares all its parameters.
        boolean complete = !declared.isEmpty()
                && declared.values().stream().allMatch(variable -> variable.type() != null && variable.scale() != null);
        boolean onlyColumn = time == null
                && ofModel.stream()
                        .map(Mention::name)
                        .noneMatch(other -> !other.equals(name)
                                && !families.containsKey(other)
                                && (known.contains(other)
                                        || (known.alike(other) != null && !declared.containsKey(other))));
        boolean exactElsewhere = used.stream().anyMatch(known::contains)
                && lists.entrySet().stream()
                        .allMatch(each -> each.getKey().equals(each.getValue())
                                || each.getKey().length() > 2);
        boolean axis = AXES.contains(name.toLowerCase(Locale.ROOT));
        if (complete || onlyColumn || (axis && !exactElsewhere)) {
            return true;
        } else if (axis || !exactElsewhere) {
            throw new InvalidInput(
                    "fit.model",
                    "%s may be a parameter or the column %s; write %s for the column, or give the parameter another name"
                            .formatted(Wording.show(name), Wording.show(list), list));
        }
        warn("%s is fitted as a parameter. If you meant the column %s, write it so."
                .formatted(Wording.show(name), Wording.show(list)));
        return false;
    }

    private void warn(String text) {
        warnings.add(new Warning(Warning.Type.INPUT, text));
    }
}
