package dev.motquant.contract;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code exercise}: numbers of dates, and ranges such as {@code 1..12}, {@code 3..T/3} or {@code all}. */
public final class ExerciseDates {

    private static final String NUMBER = "(T|-?\\d{1,9})(?:\\.0+)?";
    private static final Pattern ITEM =
            Pattern.compile(NUMBER + "(?:\\s*\\.\\.\\s*" + NUMBER + "(?:\\s*/\\s*([1-9]\\d{0,5}))?)?");

    private ExerciseDates() {}

    /** The increasing numbers, from 1, among so many dates. It is empty for a claim with no exercise. */
    public static List<Integer> read(@Nullable List<ScheduleItem> items, int dates) {
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; items != null && i < items.size(); i++) {
            add(items.get(i).text().strip(), dates, "/exercise/" + i, numbers);
        }
        return List.copyOf(numbers);
    }

    private static void add(String text, int dates, String pointer, List<Integer> numbers) {
        Matcher item = ITEM.matcher(text.equalsIgnoreCase("all") ? "1..T" : text);
        if (!item.matches()) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "'exercise' takes the numbers of the dates, and '%.40s' is not one. Write 2 for the second date,"
                            + " 1..12 for a range, 3..T/3 for every third date, or all.",
                    text);
        }
        int first = number(item.group(1), dates, pointer);
        int last = item.group(2) == null ? first : number(item.group(2), dates, pointer);
        int before = numbers.isEmpty() ? 0 : numbers.get(numbers.size() - 1);
        if (first <= before || last < first) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "In 'exercise', date %d follows date %d. List each date once, earliest first.",
                    first <= before ? first : last,
                    first <= before ? before : first);
        }
        int step = item.group(3) == null ? 1 : Integer.parseInt(item.group(3));
        for (int date = first; date <= last; date += step) {
            numbers.add(date);
        }
    }

    private static int number(String text, int dates, String pointer) {
        int number = text.equals("T") ? dates : Integer.parseInt(text);
        if (number < 1 || number > dates) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    pointer,
                    "'exercise' names date %d, but the claim has %d date(s), counted from 1.",
                    number,
                    dates);
        }
        return number;
    }
}
