package dev.extrema;

import javax.management.JMException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;

/** Starts the service. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
public class ExtremaApplication {
    public static void main(String[] args) throws JMException {
        try (CompilerHints unused = new CompilerHints()) {
            SpringApplication.run(ExtremaApplication.class, args);
        }
    }
}
