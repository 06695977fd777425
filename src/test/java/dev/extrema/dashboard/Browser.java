package dev.extrema.dashboard;

import static dev.extrema.support.Api.eventually;

import dev.extrema.Prerequisites;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.ElementNotInteractableException;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Headless Chromium, used as a person would: by the words on the page. Each step waits until it can be taken. The
 * browser and its driver are found on the PATH, or named by CHROMIUM and CHROMEDRIVER; nothing is downloaded.
 */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;
    private final Path downloads;

    Browser(Path downloads) {
        this.downloads = downloads;
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("CHROMIUM", "chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox"); // Chromium will not start as root without it
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("CHROMEDRIVER", "chromedriver"))
                        .build(),
                options);
    }

    private static File program(String variable, String... names) {
        Stream<Path> candidates = System.getenv(variable) != null
                ? Stream.of(Path.of(System.getenv(variable)))
                : Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)));
        List<Path> found = candidates.filter(Files::isExecutable).toList();
        Prerequisites.require(!found.isEmpty(), names[0] + " on the PATH, or named by " + variable);
        return found.get(0).toFile();
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    void visit(URI address) {
        driver.get(address.toString());
    }

    void reload() {
        driver.navigate().refresh();
    }

    String url() {
        return driver.getCurrentUrl();
    }

    /** Clicks what has these words as its text or its label. */
    void press(String words) {
        click(By.xpath(
                "(//dialog | //body[not(dialog)])//*[self::button or self::a or self::summary or self::label or self::input]"
                        + "[normalize-space() = \"%1$s\" or @aria-label = \"%1$s\"]".formatted(words)));
    }

    void click(String css) {
        click(By.cssSelector(css));
    }

    private void click(By target) {
        retry(target, () -> {
            WebElement element = shown(target);
            script("arguments[0].scrollIntoView({block: 'center'})", element); // clear of the sticky header
            element.click();
            return true;
        });
    }

    /** Replaces the text of the last field with this label. */
    void type(String label, CharSequence... keys) {
        WebElement field = field(label);
        field.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
        field.sendKeys(keys);
    }

    void upload(String css, Path file) {
        By input = By.cssSelector(css);
        retry(input, () -> shown(input)).sendKeys(file.toAbsolutePath().toString());
    }

    void choose(String label, String value) {
        WebElement list = field(label);
        script(
                "arguments[0].addEventListener('change', (e) => e.target.dispatchEvent(new Event('input', {bubbles: true})), {once: true})",
                list); // a person's choice fires both, and the driver's only the first
        list.findElement(By.xpath(".//option[@value = '%1$s' or not(@value) and . = '%1$s']".formatted(value)))
                .click();
    }

    WebElement field(String label) {
        By field =
                By.xpath("//*[@id = //label[. = '%1$s']/@for or (self::input or self::select) and @aria-label = '%1$s']"
                        .formatted(label));
        return retry(field, () -> shown(field));
    }

    /** Presses keys wherever the focus is. */
    void keys(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    WebElement focused() {
        return driver.switchTo().activeElement();
    }

    /** Waits until the text of all that matches, taken together, holds these words. */
    String sees(String css, String words) {
        return text(css, text -> text.contains(words));
    }

    String text(String css, Predicate<String> passes) {
        return eventually(() -> String.join("\n", texts(css)), passes);
    }

    /** Waits until as many match as wanted, and gives their texts. */
    List<String> counts(String css, int wanted) {
        return eventually(() -> texts(css), texts -> texts.size() == wanted);
    }

    /** Only of what is shown, since an element that a style sheet hides still has its text. */
    List<String> texts(String css) {
        String read = """
                return [...document.querySelectorAll(arguments[0])]
                  .filter((e) => e.checkVisibility()).map((e) => e.innerText ?? e.textContent)""";
        return ((List<?>) script(read, css)).stream().map(String::valueOf).toList();
    }

    /** Waits until a chart's canvas holds coloured pixels; its axes and grid are all but grey. */
    void seesCurve() {
        eventually(() -> (Long) script("""
                const canvas = document.querySelector(".uplot canvas");
                const pixels = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data ?? [];
                let coloured = 0;
                for (let i = 0; i < pixels.length; i += 4) {
                  coloured += pixels[i + 3] > 100 && Math.abs(pixels[i] - pixels[i + 2]) > 90;
                }
                return coloured;"""), coloured -> coloured > 20);
    }

    Object script(String source, Object... arguments) {
        return Objects.requireNonNullElse(driver.executeScript(source, arguments), "");
    }

    /** Waits for a download to be complete. */
    Path downloaded(String fileName) {
        return eventually(
                () -> downloads.resolve(fileName), file -> file.toFile().length() > 0);
    }

    /** Those since the last call. */
    List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    private WebElement shown(By target) {
        return driver.findElements(target).stream()
                .filter(WebElement::isDisplayed)
                .reduce((earlier, last) -> last)
                .orElseThrow(() -> new NoSuchElementException(target.toString()));
    }

    /** A live page may not yet hold the target, or may replace it in mid-step. */
    private <T> T retry(By target, Supplier<T> step) {
        record Outcome<T>(T value, String failure) {}
        return eventually(
                        () -> {
                            try {
                                return new Outcome<>(step.get(), null);
                            } catch (NoSuchElementException
                                    | StaleElementReferenceException
                                    | ElementNotInteractableException e) {
                                return new Outcome<T>(null, target + ": " + e.getRawMessage() + " in " + texts("main"));
                            }
                        },
                        outcome -> outcome.failure() == null)
                .value();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
