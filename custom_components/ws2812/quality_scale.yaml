# Our own assessment: the scale is awarded only to integrations in Home Assistant's core.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: No entity polls. A WLED or a bridge is asked now and then whether it is there.
  brands:
    status: done
    comment: The images are in brand/.
  common-modules: done
  config-flow: done
  config-flow-test-coverage: done
  dependency-transparency:
    status: done
    comment: numpy, and rpi_ws281x for that kind of output, both from PyPI with their source.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: There are no conditions.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: There are no triggers.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: WLED, the bridge and pins are tested. DDP, E1.31 and Art-Net give no answer to test.
  test-before-setup:
    status: done
    comment: >-
      Set-up is retried while the renderer can't start. An output that is away makes only its own
      lights unavailable, since a strip may have several.
  unique-config-entry:
    status: done
    comment: A controller can be in only one output, across all strips.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The project has no public repository yet, so there is no account to name.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: No output needs credentials.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery: done
  discovery-update-info: done
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices: done
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default:
    status: done
    comment: The preview is disabled for a strip with real LEDs.
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: A device goes with its segment or output.

  # Platinum
  async-dependency:
    status: done
    comment: Whatever can block runs in a child process or an executor.
  inject-websession: done
  strict-typing: done
