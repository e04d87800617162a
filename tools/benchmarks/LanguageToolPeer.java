import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.languagetool.JLanguageTool;
import org.languagetool.Languages;
import org.languagetool.rules.RuleMatch;

/**
 * Runs LanguageTool's default rules for American English, with no result cache.
 *
 * <pre>
 * time WARM-UP FILE...   checks the first file, and then prints the CPU and wall seconds of each other one
 * findings IN OUT        checks each string of a JSON array, and writes an array of matches for each
 * </pre>
 */
public class LanguageToolPeer {
    public static void main(String[] arguments) throws Exception {
        JLanguageTool tool = new JLanguageTool(Languages.getLanguageForShortCode("en-US"));
        if (arguments[0].equals("time")) {
            time(tool, arguments);
        } else {
            findings(tool, Path.of(arguments[1]), Path.of(arguments[2]));
        }
    }

    private static void time(JLanguageTool tool, String[] arguments) throws Exception {
        var system = (com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        tool.check(Files.readString(Path.of(arguments[1])));
        for (int index = 2; index < arguments.length; index++) {
            String text = Files.readString(Path.of(arguments[index]));
            long cpu = system.getProcessCpuTime(), wall = System.nanoTime();
            tool.check(text);
            System.out.println((system.getProcessCpuTime() - cpu) / 1e9 + " " + (System.nanoTime() - wall) / 1e9);
        }
    }

    private static void findings(JLanguageTool tool, Path input, Path output) throws Exception {
        ObjectMapper json = new ObjectMapper();
        List<Object> all = new ArrayList<>();
        for (String text : json.readValue(input.toFile(), String[].class)) {
            all.add(tool.check(text).stream().map(match -> describe(match, text)).toList());
        }
        json.writeValue(output.toFile(), all);
    }

    private static Map<String, Object> describe(RuleMatch match, String text) {
        return Map.of(
            "start", text.codePointCount(0, match.getFromPos()),
            "end", text.codePointCount(0, match.getToPos()),
            "rule", match.getRule().getId(),
            "category", match.getRule().getCategory().getId().toString(),
            "type", match.getRule().getLocQualityIssueType().toString(),
            "speller", match.getRule().isDictionaryBasedSpellingRule(),
            "fixes", match.getSuggestedReplacements().stream().limit(1).toList());
    }
}
