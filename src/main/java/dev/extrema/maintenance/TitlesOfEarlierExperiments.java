package dev.extrema.maintenance;

import dev.extrema.experiment.grid.ExperimentRequest;
import dev.extrema.web.Json;
import dev.extrema.web.list.NameSearch;
import org.flywaydb.core.api.migration.Context;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.stereotype.Component;

/** The migration that lets lists find an unnamed experiment of 0.2.0 or earlier by the title that they show. */
@Component
class TitlesOfEarlierExperiments extends DataMigration {
    TitlesOfEarlierExperiments() {
        super("11", "titles of earlier experiments");
    }

    @Override
    public void migrate(Context context) {
        JdbcTemplate jdbc = new JdbcTemplate(new SingleConnectionDataSource(context.getConnection(), true));
        jdbc.setFetchSize(16); // a request may be large
        jdbc.query("select id, request from experiments where search_name is null or search_name = ''", row -> {
            String title = Json.read(row.getString(2), ExperimentRequest.class).title();
            jdbc.update(
                    "update experiments set search_name = ? where id = ?", NameSearch.fold(title), row.getString(1));
        });
    }
}
