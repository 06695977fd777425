package dev.extrema.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extrema.support.Api;
import dev.extrema.support.LocalService;
import dev.extrema.support.ServiceProcess;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** A test that walks through the dashboard, and fails on any console error. All share one browser and one service. */
abstract class Walk {
    static final int LAPTOP = 1280;

    static Browser browser;

    Api api;
    private final List<String> expectedErrors = new ArrayList<>();

    /** The browser lasts as long as this process, since the build runs each class in a JUnit session of its own. */
    @BeforeAll
    static void startBrowser() {
        if (browser == null) {
            browser = new Browser(LocalService.scratchFolder());
            Runtime.getRuntime().addShutdownHook(new Thread(browser::close));
        }
    }

    @BeforeEach
    void prepare() {
        api = ServiceProcess.shared().api();
        browser.resize(LAPTOP);
    }

    @AfterEach
    void findNoConsoleError() {
        browser.script("if (location.protocol === 'http:') sessionStorage.clear()"); // forms' drafts
        browser.visit(URI.create("about:blank"));
        assertThat(browser.consoleErrors())
                .allMatch(error -> expectedErrors.stream().anyMatch(error::contains));
    }

    /** Chromium logs every refused request as an error, however well the page handles it. */
    void expectRefusal(int status) {
        expectError("the server responded with a status of " + status);
    }

    void expectError(String words) {
        expectedErrors.add(words);
    }

    void open(String view) {
        browser.visit(api.uri("/#" + view));
    }

    /** Waits until the browser shows one of this list's items, and gives its id. */
    String arrivesAt(String list) {
        String url = Api.eventually(browser::url, address -> address.matches(".*#/" + list + "/[0-9a-f]{8,}"));
        return url.substring(url.lastIndexOf('/') + 1);
    }

    /** Runs a job, opens it, and gives its id. */
    String show(String request) {
        String id = api.run(request).get("id").asString();
        open("/jobs/" + id);
        browser.sees(".heading", "seed " + api.get("jobs/" + id).json().at("/request/seed"));
        return id;
    }
}
