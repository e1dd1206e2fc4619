"""What Home Assistant Core 2025.6 was seen to demand of a discovery message, and later bans."""

import re

ROOT_KEYS = {"device", "origin", "components"}
DEVICE_KEYS = {"identifiers", "name", "manufacturer", "model", "sw_version", "hw_version",
               "via_device", "configuration_url"}
ORIGIN_KEYS = {"name", "sw_version", "support_url"}
BANNED = {"color_mode", "object_id", "default_entity_id"}


def component_rules(it, device):
    platform, options = it.get("platform"), it.get("options")
    return {
        "platform and unique_id": platform and it.get("unique_id"),
        "qos": "qos" in it,
        "no null": None not in (it.get("icon", ""), it.get("entity_category", "")),
        "banned key": not BANNED & set(it),
        "text max": platform != "text" or it.get("max", 255) <= 255,
        "config sensor": "sensor" not in str(platform) or it.get("entity_category") != "config",
        "repeated name": not (it.get("name") or "").startswith(f"{device.get('name')} "),
        "availability": len(it.get("availability", [])) == 1
        or it.get("availability_mode") == "all",
        "light": platform != "light" or (it.get("schema"), it.get("supported_color_modes"))
        == ("json", ["brightness"]),
        "options": platform != "select" or options and all(
            isinstance(option, str) and option.lower() != "none" for option in options),
        "event": platform != "event" or it.get("event_types") and it.get("state_topic"),
        "image": platform != "image" or it.get("content_type") == "image/png",
    }


def breaches(topic, config):
    """The names of the rules that the message breaks."""
    device, origin = config.get("device", {}), config.get("origin", {})
    rules = [{
        "topic": re.fullmatch(r".+/device/[A-Za-z0-9_-]+/config", topic),
        "root keys": set(config) == ROOT_KEYS,
        "device keys": {"identifiers", "name"} <= set(device) <= DEVICE_KEYS,
        "origin keys": {"name"} <= set(origin) <= ORIGIN_KEYS,
        "url": re.match("https?://", device.get("configuration_url", "http://")),
    }]
    rules += [component_rules(it, device) for it in config.get("components", {}).values()
              if set(it) != {"platform"}]
    return {name for group in rules for name, holds in group.items() if not holds}
