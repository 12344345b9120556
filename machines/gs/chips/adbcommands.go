package chips

// The microcontroller's commands. From adbListen up, the low half is a device's address.
const (
	adbResetSelf   = 0x02
	adbSetModes    = 0x04
	adbClearModes  = 0x05
	adbSetConfig   = 0x06
	adbSync        = 0x07
	adbWriteMemory = 0x08
	adbReadMemory  = 0x09
	adbReadModes   = 0x0A
	adbReadConfig  = 0x0B
	adbReadError   = 0x0C
	adbVersion     = 0x0D
	adbCharsets    = 0x0E
	adbLayouts     = 0x0F
	adbResetSystem = 0x10
	adbSendKeycode = 0x11
	adbLaterFirst  = 0x12 // two more, of two bytes, that ROM 03 sends
	adbLaterLast   = 0x13
	adbTransmit    = 0x48 // plus one less than the bytes that follow an ADB command
	adbListen      = 0x80
	adbTalk        = 0xC0
)

const (
	keyboardAddress = 2
	mouseAddress    = 3
	adbResponse     = 0x80 // plus one less than the bytes that a device has sent
)

var adbArguments = [adbLaterLast + 1]int{
	adbSetModes: 1, adbClearModes: 1, adbSetConfig: 3, adbSync: 4, adbWriteMemory: 2, adbReadMemory: 2, adbSendKeycode: 1,
}

func (a *ADB) arguments(command byte) int {
	switch {
	case a.Later && command == adbSync:
		return 8
	case a.Later && (command == adbLaterFirst || command == adbLaterLast), command >= adbListen && command < adbTalk:
		return 2
	case command > adbTransmit && command < adbTransmit+8:
		return int(command-adbTransmit) + 2
	case int(command) < len(adbArguments):
		return adbArguments[command]
	}
	return 0
}

// WriteData is $C026.
func (a *ADB) WriteData(value byte) {
	if a.Command = append(a.Command, value); len(a.Command) > a.arguments(a.Command[0]) {
		a.Reply = a.Reply[:0]
		a.obey(a.Command[0], a.Command[1:])
		a.Command = a.Command[:0]
	}
}

func (a *ADB) reply(bytes ...byte) { a.Reply = append(a.Reply, bytes...) }

func (a *ADB) obey(command byte, args []byte) {
	switch command {
	case adbResetSelf:
		a.Modes = 0
	case adbSetModes:
		a.Modes |= args[0]
	case adbClearModes:
		a.Modes &^= args[0]
	case adbSetConfig:
		copy(a.Config[:], args)
	case adbSync:
		a.Modes = args[0]
		copy(a.Config[:], args[1:])
	case adbWriteMemory:
		a.RAM[args[0]] = args[1]
	case adbReadMemory: // its ROM, above the first page, is not here
		a.reply(Flag(args[1] == 0, a.RAM[args[0]]))
	case adbReadModes:
		a.reply(a.Modes)
	case adbReadConfig:
		a.reply(a.Config[2], a.Config[1], a.Config[0])
	case adbReadError:
		a.reply(0)
	case adbVersion:
		a.reply(5 + Flag(a.Later, 1))
	case adbCharsets, adbLayouts: // one of each: the American
		a.reply(1, 0)
	case adbResetSystem:
		a.PullReset = true
	default:
		if command >= adbTalk {
			a.talk(command&0x0F, command>>4&3)
		}
	}
}

// talk asks a device for a register. Only register 3, its address and handler, ever has anything to say.
func (a *ADB) talk(address, register byte) {
	const handler, requestsService = 1, 0x20
	if register == 3 && (address == keyboardAddress || address == mouseAddress) {
		a.reply(adbResponse+1, handler, requestsService|address)
	} else {
		a.reply(adbResponse)
	}
}
