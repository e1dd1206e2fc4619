"""/metrics, as Prometheus's own parser reads it."""

from prometheus_client.parser import text_string_to_metric_families


def families(daemon):
    return list(text_string_to_metric_families(daemon.get("/metrics").decode()))


def samples(daemon, name):
    """The values of one metric, by their labels' values."""
    return {tuple(sample.labels.values()): sample.value for family in families(daemon)
            for sample in family.samples if sample.name == f"ledmatrixd_{name}"}
